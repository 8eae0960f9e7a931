import io
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import soundfile

from nwrcast.console import api
from nwrcast.phrases import verbatim
from nwrcast.station.queue import intake
from tests.console.support import (
    CUT_OFF,
    WARNING,
    WATCH,
    WEST_COAST,
    WEST_COAST_WARNED,
    Desk,
)
from tests.support import ROOT


def refused(answer):
    return answer.status_code, answer.json()["error"]


def test_from_a_bulletin_to_the_air_and_off_it(desk):
    assert desk.paste(WARNING) == [1]
    [pending] = desk.api.get("/api/pending").json()
    assert pending == desk.api.get("/api/messages/1").json()
    assert (pending["kind"], pending["revision"], pending["held"]) == ("warning", 1, False)
    assert pending["expires"] == "2026-03-10T16:35:00-04:00"

    edited = desk.edit(1, "Go uphill now.").json()
    english = [script["text"] for script in edited["scripts"] if script["language"] == "en"]
    assert (edited["revision"], english) == (2, ["Go uphill now."])
    assert desk.send(1, 2).json() == {"sent": [1]}
    on_air = desk.api.get("/api/status").json()["on_air"]
    assert {call: [each["id"] for each in own] for call, own in on_air.items()} == {
        "WXJ68": [1],
        "WXJ69": [1],
        "WZ2561": [1],
    }
    assert desk.post("/messages/1/withdraw").json() == {}
    assert desk.decisions("was withdrawn") == ["ZZ"]


def test_sending_many_times_at_once_sends_once(desk):
    desk.paste(WARNING)
    with ThreadPoolExecutor() as pool:
        answers = sorted(pool.map(lambda _: desk.send(1).json()["sent"], range(4)))
    assert answers == [[], [], [], [1]]
    assert desk.decisions("was sent") == ["ZZ"]


def test_a_bulletins_messages_go_together_or_not_at_all(tmp_path):
    with Desk(tmp_path, "EKA", WEST_COAST_WARNED) as desk:
        assert desk.paste(WEST_COAST) == [1, 2]
        desk.edit(2, "Stay out of the water.")
        assert refused(desk.post("/send", json={"messages": {1: 1, 2: 1}})) == (
            409,
            "Message 2 was edited after it was shown; read it again.",
        )
        assert desk.statuses() == ["pending", "pending"]
        assert desk.post("/send", json={"messages": {1: 1, 2: 2}}).json() == {"sent": [1, 2]}


def test_what_was_superseded_is_refused(desk):
    desk.paste(WATCH)
    desk.paste(WARNING)
    assert refused(desk.send(1)) == (409, "Message 1 was superseded by a newer bulletin.")
    assert desk.post("/reject", json={"messages": [2]}).json() == {}
    assert desk.statuses() == ["superseded", "rejected"]


def test_a_hold_needs_acknowledging(desk):
    desk.paste(CUT_OFF)
    status, reason = refused(desk.send(1))
    assert (status, reason.partition(". ")[0]) == (428, "Message 1 is held")
    assert desk.send(1, acknowledged=True).json() == {"sent": [1]}


def test_the_preview_is_the_voice_alone(desk):
    desk.paste(WARNING)
    for script in desk.api.get("/api/messages/1").json()["scripts"]:
        whose = {"transmitter": script["transmitters"][0]}
        answer = desk.api.get(f"/api/messages/1/voice/{script['language']}", params=whose)
        assert answer.headers["content-type"] == "audio/wav"
        assert round(soundfile.info(io.BytesIO(answer.content)).duration, 1) == script["seconds"]
    assert desk.api.get("/api/messages/1/voice/fr").status_code == 404


def test_composing(desk):
    facts = {"kind": "advisory", "areas": ["St. Thomas"], "magnitude": 7, "test": True}
    assert desk.post("/compose", json=facts).json() == {"messages": [1]}
    message = desk.api.get("/api/messages/1").json()
    assert (message["kind"], message["test"]) == ("advisory", True)
    assert [share["transmitter"] for share in message["transmitters"]] == ["WZ2561"]


def test_bad_requests_get_a_sentence_and_change_nothing(desk):
    desk.paste(WARNING)
    for path, body, status, words in [
        ("/bulletins", WARNING, 422, "It has come before"),
        ("/bulletins", "", 422, "empty"),
        ("/bulletins?statement=perhaps", WARNING, 422, "statement: "),
        ("/compose", '{"kind": "warning", "tset": true}', 422, "not known: 'tset'"),
        ("/compose", '{"kind": "warning", "issued": "soon"}', 422, "'soon' is not a time"),
        ("/compose", '{"kind": "evacuation"}', 422, "does not send evacuation"),
        ("/send", "", 422, "not understood"),
        ("/send", b'{"\xff": 1}', 422, "not understood"),
        ("/send", '{"messages": {"1": null}}', 422, "Expected `int`"),
        ("/send", '{"messages": {"9": 1}}', 422, "There is no message 9"),
        ("/messages/1/edit", '{"language": "en", "text": " ", "revision": 1}', 422, "no words"),
        ("/messages/1/withdraw", "", 409, "not on the air"),
        (f"/messages/{10**30}/withdraw", "", 404, "There is no message"),
    ]:
        got, reason = refused(desk.post(path, content=body))
        assert (got, words in reason, reason[-1]) == (status, True, "."), reason
    assert refused(desk.api.post("/api/send", json={"messages": {1: 1}})) == (
        422,
        "Say who acts, for the log: add ?by=INITIALS.",
    )
    assert desk.statuses() == ["pending"]


def test_a_slow_station_keeps_what_was_handed_in(desk, monkeypatch):
    monkeypatch.setattr(intake, "hand_in", intake.accept)
    answer = desk.post("/bulletins", content=WARNING)
    assert (answer.status_code, answer.json()) == (202, {"messages": []})
    assert desk.station.store.receipts.get(1).data == WARNING.encode()


def test_acknowledging_an_alarm_is_logged_under_the_sessions_initials(desk):
    desk.station.raise_alarm("voice", verbatim("A voice failed."), desk.station.now(), lasting=True)
    assert desk.api.get("/api/status").json()["alarms"] == ["A voice failed."]
    desk.signed_in("mr").post("/api/alarms/acknowledge")
    assert desk.api.get("/api/status").json()["alarms"] == []
    assert desk.station.store.log.last(1)[0].person == "MR"


@pytest.mark.parametrize("route", api.router.routes, ids=lambda route: route.path)
def test_each_route_is_documented(route):
    manual = (ROOT / "docs" / "console.md").read_text(encoding="utf-8")
    path = re.sub(r"\{(\w+)\}", lambda match: match[1].upper(), route.path)
    assert f"`{min(route.methods)} {path}`" in manual
