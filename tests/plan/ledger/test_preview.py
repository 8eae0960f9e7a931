"""What a person is shown of a step before they send it."""

from tests.plan.ledger.support import (
    FAR,
    NORTH,
    SOUTH,
    Desk,
    bulletin,
    notice,
    typed,
    weather,
)


def changes(preview):
    return {
        change.transmitter: (
            [(each.message.number, each.counties, len(each.headers)) for each in change.starts],
            [(each.message.number, each.counties, each.lowered) for each in change.leaves],
            [each.number for each in change.stays],
        )
        for change in preview.changes
    }


def test_a_preview_says_what_starts_tones_and_leaves_and_is_what_send_does():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "A..", FAR), weather(1))
    desk.take(bulletin(9, "WWY"))
    preview = desk.preview()
    assert changes(preview) == {
        "BOTH": ([(4, (NORTH,), 0), (5, (SOUTH,), 0)], [(1, (NORTH, SOUTH), (SOUTH,))], [2]),
        "SOUTH": ([(5, (SOUTH,), 1)], [(1, (SOUTH,), (SOUTH,))], []),
    }
    assert ([each.number for each in preview.lowered], preview.silent) == ([1], ())
    assert changes(desk.preview(outputs={"SOUTH": "BOTH"}))["SOUTH"][0] == [(5, (SOUTH,), 0)]
    desk.send()
    assert preview.after.standing == desk.ledger.standing
    assert desk.preview(4).changes == ()


def test_a_preview_of_a_yes_and_of_what_would_be_silent():
    desk = Desk(typed(0, "WW.", -65))
    desk.take(bulletin(9, "ww."), minute=70)
    assert ([each.number for each in desk.preview().silent], desk.preview().changes) == ([2], ())
    assert changes(desk.preview(replaces=[1])) == {
        "BOTH": ([(2, (NORTH,), 0)], [(1, (NORTH,), (NORTH,))], [])
    }


def test_a_preview_shows_a_transmitter_that_only_gains_or_only_loses():
    desk = Desk(bulletin(0, "www"))
    desk.take(bulletin(9, "W.."))
    desk.take(notice(10, "retraction"))
    desk.send(3, acknowledged=True)
    assert changes(desk.preview())["SOUTH"] == ([], [(3, (SOUTH,), ())], [])
    desk = Desk()
    desk.take(bulletin(0, "..W"))
    assert changes(desk.preview())["SOUTH"] == ([(1, (SOUTH,), 1)], [], [])


def test_a_danger_that_leaves_a_county_with_nothing_is_lowered():
    desk = Desk(notice(0, "strong-earthquake"), bulletin(1, "A..", FAR))
    desk.take(notice(5, "no-threat"))
    assert changes(desk.preview())["SOUTH"] == ([], [(1, (SOUTH,), (SOUTH,))], [])


def test_only_a_danger_is_lowered():
    desk = Desk(bulletin(0, "www"))
    desk.take(notice(5, "strong-earthquake"))
    preview = desk.preview()
    assert (changes(preview)["SOUTH"][1], preview.lowered) == ([(1, (SOUTH,), ())], [])
