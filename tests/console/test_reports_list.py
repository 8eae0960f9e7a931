from tests.console.support import UPDATE, WARNING, WATCH, WEST_COAST, WEST_COAST_WARNED, Desk, words


def test_an_arrow_stands_between_bulletins_and_never_within_one(desk, tmp_path):
    for bulletin in (WATCH, WARNING, UPDATE):
        desk.paste(bulletin)
    assert "Tsunami watch → Tsunami warning Event 1" in words(desk, "/reports")
    with Desk(tmp_path / "eureka", "EKA", WEST_COAST_WARNED) as eureka:
        eureka.paste(WEST_COAST)
        assert "Tsunami warning, Tsunami advisory Event 1" in words(eureka, "/reports")
