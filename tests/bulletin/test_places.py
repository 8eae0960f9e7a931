import pytest

from nwrcast.bulletin import places
from tests.bulletin.support import product


@pytest.mark.parametrize(
    ("words", "parted"),
    [
        ("OREGON INLET", ("OREGON INLET", None)),
        ("DELAWARE BAY ENTRANCE", ("DELAWARE BAY ENTRANCE", None)),
        ("VIRGINIA KEY", ("VIRGINIA KEY", None)),
        ("FLORIDA KEY WEST", ("KEY WEST", "Florida")),
        ("CALIFORNIA POINT REYES", ("POINT REYES", "California")),
        ("NORTH CAROLINA OREGON INLET", ("OREGON INLET", "North Carolina")),
    ],
)
def test_a_state_that_begins_a_name_is_no_heading(words, parted):
    assert places.split_heading(words) == parted


def test_a_row_that_begins_with_a_state_stays_under_its_own_heading():
    bulletin = product(
        "...A TSUNAMI WARNING IS NOW IN EFFECT FOR NORTH CAROLINA...\n\n"
        "FORECASTS OF TSUNAMI ACTIVITY\n-----\n\n * North Carolina\n"
        "Oregon Inlet      1410 EDT May 12\nDuck              1425 EDT May 12\n",
        "WEXX30 PAAQ 121622\nTSUATE",
    )
    assert [(each.place, each.region) for each in bulletin.arrivals] == [
        ("Oregon Inlet", "North Carolina"),
        ("Duck", "North Carolina"),
    ]
