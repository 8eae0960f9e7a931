"""Each field of what is planned for an alert, a statement and a notice, and its languages."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.bulletin.model import Product, Segment, Statement
from nwrcast.errors import NwrcastError
from nwrcast.offices.model import Name, Private, Transmitter
from nwrcast.plan import Area, Dispatch, InEffect, Kind, Message, Topic, languages, plan
from nwrcast.plan.headers import distinct, sounds_tone
from tests.plan.ledger.support import (
    ADVISORY,
    BAY,
    CAPE,
    DOUBTED,
    DUNES,
    ISLAND,
    ISLE,
    NEAR,
    NORTH,
    OFFICE,
    SEA,
    SOUTH,
    WARNING,
    WATCH,
    Desk,
    at,
    bulletin,
    notice,
    weather,
    with_policy,
)

DUNES_AREA = Area((DUNES,), (SOUTH,), (Name("the dunes", "las dunas"),))
BILINGUAL = structs.replace(
    OFFICE,
    transmitters={
        **OFFICE.transmitters,
        "TWO": Transmitter("Two", (SOUTH,), languages=("en", "es")),
    },
)


def only(source, office=OFFICE, **more):
    [message] = plan(source, office, **more).messages
    return message


def on_both(*headers):
    return Dispatch("BOTH", (SOUTH,), headers), Dispatch("SOUTH", (SOUTH,), headers)


def test_an_alert_in_full():
    assert only(bulletin(0, "..W", lasts=90), now=at(5)) == Message(
        office="XYZ",
        kind=Kind.WARNING,
        test=False,
        issued=at(0),
        effective=at(5),
        expires=at(90),
        area=DUNES_AREA,
        dispatches=on_both("ZCZC-WXR-TSW-041903+0130-0691800-KXYZ/NWS-"),
        code="TSW",
        earthquake=NEAR,
        continued=True,
    )


def test_a_statement_in_full():
    statement = replace(weather(0, "..W", earthquake=NEAR), no_threat=True)
    assert only(statement, now=at(5)) == Message(
        office="XYZ",
        kind=Kind.STATEMENT,
        test=False,
        issued=at(0),
        effective=at(5),
        expires=at(60),
        area=DUNES_AREA,
        dispatches=on_both(),
        topic=Topic.SPECIAL_WEATHER,
        earthquake=NEAR,
        no_threat=True,
        text="An earthquake was felt.",
    )


def test_a_notice_in_full():
    retraction = notice(0, "retraction", -5, damage="None.", zones=(DUNES,), level=WARNING)
    assert only(retraction, with_policy(cancellation_code="CEM"), now=at(5)) == Message(
        office="XYZ",
        kind=Kind.STATEMENT,
        test=False,
        issued=at(0),
        effective=at(5),
        expires=at(60),
        area=DUNES_AREA,
        dispatches=on_both("ZCZC-CIV-CEM-041903+0100-0691800-KXYZ/NWS-"),
        code="CEM",
        topic=Topic.RETRACTION,
        replaces=WARNING,
        earthquake=retraction.earthquake,
        text="None.",
    )


@pytest.mark.parametrize(
    ("source", "live_codes", "start", "tone"),
    [
        (notice(0, "evacuation"), False, "ZCZC-CIV-EVI-041901-041903+", True),
        (notice(0, "evacuation", test=True), False, "ZCZC-WXR-DMO-999000+", False),
        (notice(0, "evacuation", test=True), True, "ZCZC-CIV-EVI-041901-041903+", True),
        (notice(0, "weekly-test"), False, "ZCZC-WXR-RWT-041901-041903+", True),
        (notice(0, "retraction"), False, "", False),
        (notice(0, "strong-earthquake"), False, "", False),
        (weather(0, test=True), False, "ZCZC-WXR-DMO-999000+", False),
    ],
)
def test_the_codes_of_what_is_no_alert(source, live_codes, start, tone):
    message = only(source, live_codes=live_codes)
    assert "".join(message.dispatches[0].headers).partition("0100-")[0] == start
    assert (sounds_tone(message), message.test) == (tone, source.test or "RWT" in start)


def test_the_weekly_test_is_for_every_zone_and_other_notices_for_the_coast():
    assert only(notice(0, "weekly-test")).area.counties == (NORTH, SOUTH, ISLAND)
    assert only(notice(0, "no-threat"), with_policy(cancellation_code="CEM")).area.counties == (
        NORTH,
        SOUTH,
    )


def test_an_evacuation_needs_the_profiles_consent():
    with pytest.raises(NwrcastError, match="XYZ"):
        plan(notice(0, "evacuation"), with_policy(evacuation=False))


def test_each_segment_of_a_statement_has_its_own_words_and_expiry():
    segments = (
        Segment((BAY,), expires=at(90), text="North."),
        Segment((DUNES,), expires=at(0), text="South."),
        Segment((CAPE,)),
    )
    messages = plan(replace(weather(0), segments=segments), OFFICE).messages
    assert [(each.text, each.expires) for each in messages] == [
        ("North.", at(90)),
        ("South.", at(60)),
    ]
    assert "XYZ" in plan(weather(0, ".....W"), OFFICE).reason


@pytest.mark.parametrize(
    ("scope", "zones"),
    [(("ORZALL",), (BAY, ISLE)), ((BAY, DUNES), (BAY,)), (("CAZALL",), None), ((), (BAY, ISLE))],
)
def test_a_statement_is_only_for_the_coasts_that_it_names(scope, zones):
    statement = weather(0, "W...W", product=Product.INFORMATION, statement=Statement(scope))
    planned = plan(statement, OFFICE, statements=True)
    assert [each.area.zones for each in planned.messages] == ([zones] if zones else [])
    assert [(each.severity, "XYZ" in each.text) for each in planned.doubts] == [("hold", True)] * (
        not scope
    )


def test_a_statement_keeps_its_area_and_code_when_the_profile_changes():
    desk = Desk()
    desk.take(notice(0, "evacuation", test=True), minute=70, live_codes=True)
    desk.send(acknowledged=True)
    desk.office = structs.replace(OFFICE, parts=OFFICE.parts[1:])
    said = desk.words(1)
    assert (said.area.counties, said.code) == ((NORTH, SOUTH), "EVI")
    assert (said.stamp, said.expires) == (at(70), at(130))


def test_a_statement_that_the_profile_no_longer_places_can_still_be_worded():
    desk = Desk(weather(0, "..W"))
    desk.office = structs.replace(
        OFFICE, zones={BAY: (NORTH,), CAPE: (NORTH,)}, parts=OFFICE.parts[:1]
    )
    assert (desk.words(1).topic, desk.words(1).dispatches) == (Topic.SPECIAL_WEATHER, ())


@pytest.mark.parametrize(
    ("heard", "new", "update", "replaces"),
    [
        ("WWW", "WWW", True, None),
        ("WW.", "WWW", False, None),
        ("WWY", "YYY", False, WARNING),
        ("WWY", "AAA", False, WARNING),
        ("AAA", "WWW", False, WATCH),
        ("AAY", "WWW", False, None),
        ("W..", ".W.", True, None),
        ("..W", ".W.", False, None),
        ("WY.", ".Y.", True, None),
        ("WWW", "WWWW", True, None),
    ],
)
def test_a_script_says_what_has_changed_for_its_area(heard, new, update, replaces):
    desk = Desk(bulletin(0, heard), bulletin(9, new))
    outline = desk[desk.ledger.last_message].outline
    assert (outline.update, outline.replaces) == (update, replaces)


def test_another_tsunamis_level_is_no_change():
    desk = Desk(bulletin(0, "WWW", None, 2), bulletin(9, "YYY"))
    assert (desk[2].outline.update, desk[2].outline.replaces) == (False, None)


def test_a_cancellation_on_the_air_is_no_level_that_was_heard():
    desk = Desk(bulletin(0, "wW."), bulletin(1, "w.."), bulletin(9, "W.."))
    assert desk[3].outline.update


def test_a_zone_that_is_listed_twice_has_the_higher_level():
    segments = [Segment((DUNES,), level, None, at(60)) for level in (WATCH, WARNING, ADVISORY)]
    assert only(replace(bulletin(0, ""), segments=tuple(segments))).kind is Kind.WARNING


@pytest.mark.parametrize(
    ("segments", "expires"),
    [
        ([((DUNES,), WARNING, 30), ((BAY,), WATCH, 90)], 30),
        ([((DUNES,), WARNING, 30), ((DUNES,), None, 90)], 30),
        ([((DUNES,), WARNING, 30), ((BAY,), WARNING, 90)], 90),
        ([(("ORZALL",), WARNING, 30)], 30),
        ([((DUNES,), WARNING, 0)], 60),
        ([((DUNES,), WARNING, None)], 60),
        ([((DUNES,), WARNING, 600)], 360),
    ],
)
def test_an_alert_expires_with_its_own_segment(segments, expires):
    made = tuple(
        Segment(zones, level, None, None if m is None else at(m)) for zones, level, m in segments
    )
    assert plan(replace(bulletin(0, ""), segments=made), OFFICE).messages[0].expires == at(expires)


def test_each_level_that_ends_has_a_cancellation_and_the_sea_goes_with_its_land():
    messages = plan(bulletin(0, "yawy", test=True), OFFICE, now=at(5)).messages
    assert [(each.replaces, each.area.zones, each.code, each.effective) for each in messages] == [
        (WARNING, (DUNES,), "DMO", at(5)),
        (ADVISORY, (BAY, SEA), "DMO", at(5)),
        (WATCH, (CAPE,), "DMO", at(5)),
    ]
    assert plan(bulletin(0, "...W"), OFFICE).messages == ()


def test_an_unsaid_ending_goes_only_with_the_alert_of_its_county():
    desk = Desk(bulletin(0, "YwW"))
    assert [desk[number].also_ends for number in (1, 2)] == [(), (CAPE,)]


def test_with_nothing_to_air_a_plan_gives_the_reason_and_the_doubts():
    planned = plan(bulletin(0, ".....W", doubts=DOUBTED), OFFICE)
    assert (planned.reason, planned.doubts) == (
        "The bulletin puts no zone of XYZ under an alert.",
        DOUBTED,
    )


def test_a_private_station_has_its_own_originator_and_sender():
    office = structs.replace(OFFICE, private=Private("MARINA"))
    assert only(bulletin(0, "..W"), office).headers == {
        "ZCZC-EAS-TSW-041903+0100-0691800-MARINA  -"
    }


@pytest.mark.parametrize(
    ("count", "statewide", "groups"),
    [(31, False, [31]), (32, False, [31, 1]), (31, True, [31]), (32, True, [32])],
)
def test_a_header_wakes_31_counties_or_a_whole_state(count, statewide, groups):
    counties = [f"041{number:03}" for number in range(1, count + 1)]
    office = structs.replace(
        with_policy(statewide=statewide), counties=dict.fromkeys(counties[1:], "A")
    )
    message = only(bulletin(0, "..W"))
    headers = distinct(message, counties, office, (), message.issued)
    assert [len(woken) for woken in headers.values()] == groups
    assert ("-041000-041001+" in next(iter(headers))) is (groups == [32])


def test_a_county_is_named_by_the_parts_of_all_its_affected_zones():
    parts = {BAY: ("141901", "141903"), CAPE: ("241901",)}
    office = with_policy(part_counties=parts)
    [header] = only(bulletin(0, "WWWW"), office).dispatches[0].headers
    assert header[13:].partition("+")[0] == "041903-057350-141901-241901"


@pytest.mark.parametrize(
    ("source", "title", "urgent", "reassures"),
    [
        (bulletin(0, "..A"), "watch", True, False),
        (bulletin(0, "..W", test=True), "test warning", True, False),
        (bulletin(0, "..w"), "cancellation", False, True),
        (notice(0, "evacuation"), "evacuation", True, False),
        (notice(0, "strong-earthquake"), "strong earthquake", True, False),
        (notice(0, "light-earthquake"), "light earthquake", False, True),
        (notice(0, "no-threat"), "no threat", False, True),
        (notice(0, "retraction"), "retraction", False, True),
        (notice(0, "weekly-test"), "weekly test", False, False),
        (weather(0, product=Product.INFORMATION), "information", False, False),
        (weather(0, product=Product.COMMUNICATIONS_TEST), "communications test", False, False),
        (weather(0), "special weather", False, False),
        (weather(0, no_threat=True), "special weather", False, True),
    ],
)
def test_what_each_kind_of_message_is(source, title, urgent, reassures):
    desk = Desk()
    desk.take(source, statements=True)
    for message in only(source, statements=True), desk[1].outline:
        assert (message.title, message.urgent, message.reassures) == (title, urgent, reassures)


def test_a_message_knows_the_alerts_that_stay_beside_it():
    warning, watch, ended = plan(bulletin(0, "W.A.y"), OFFICE).messages
    assert warning.in_effect == (InEffect(WARNING, warning.area), InEffect(WATCH, watch.area))
    assert ended.in_effect == warning.in_effect
    assert [ended.still_under(level) for level in (WATCH, ADVISORY)] == [{SOUTH}, set()]


@pytest.mark.parametrize(
    ("source", "call", "asked", "scripts"),
    [
        (bulletin(0, "..W"), "TWO", None, ["es+en", "en", "es"]),
        (bulletin(0, "..W"), "BOTH", None, ["en"]),
        (bulletin(0, "..W"), "BOTH", "es", ["es"]),
        (bulletin(0, "..w"), "TWO", None, ["en", "es"]),
        (weather(0), "TWO", "es", ["en"]),
    ],
)
def test_two_languages_share_one_header(source, call, asked, scripts):
    assert languages.languages(only(source, BILINGUAL), BILINGUAL, call, asked) == scripts


def test_the_combined_script_follows_the_transmitters_order():
    order = languages.spoken_order
    assert [order(each, BILINGUAL, "TWO") for each in ("en", "es", "es+en")] == [
        ("en",),
        ("es",),
        ("en", "es"),
    ]
    assert order("es+en", BILINGUAL, "BOTH") == ("es", "en")
    with pytest.raises(NwrcastError, match="fr"):
        order("fr", BILINGUAL, "TWO")


def test_an_alert_says_nothing_that_its_bulletin_does_not():
    said = Desk(bulletin(0, "..W")).words(1)
    assert (said.text, said.topic, said.stamp, said.dispatches[0].headers) == ("", None, None, ())
    assert said.no_threat is said.tests_communications is said.typed is False
    outline = Desk(bulletin(0, "..W"))[1].outline
    assert outline.earthquake is outline.evidence is outline.statement is None
    assert outline.limits == outline.forecasts == outline.arrivals == outline.observations == ()
    assert outline.continued is outline.tests_communications is outline.typed is False


@pytest.mark.parametrize(
    ("first", "later", "outlasts"),
    [
        ("evacuation", "light-earthquake", True),
        ("evacuation", "no-threat", False),
        ("no-threat", "strong-earthquake", False),
    ],
)
def test_an_evacuation_outlasts_word_of_an_aftershock(first, later, outlasts):
    assert only(notice(0, first)).outlasts(only(notice(5, later))) is outlasts


@pytest.mark.parametrize("lasts", [0, -5])
def test_an_absurd_expiry_does_not_hold_a_warning(lasts):
    assert plan(bulletin(0, "..W", lasts=lasts), OFFICE).doubts == ()


def test_a_plan_says_that_only_part_of_a_coast_stays_under_an_alert():
    assert [name.en for name in only(bulletin(0, "Ww.")).area.partly] == ["the north coast"]
