"""Answering "Does this replace message N?" on a held card, and what is left playing elsewhere."""

from dataclasses import replace

from playwright.sync_api import expect

from nwrcast.phrases import verbatim
from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.store.records import Health, Wiring
from tests.console.support import WARNING, words
from tests.console.test_browser import PHONE, browser, button, dialog, visit  # noqa: F401


def test_a_held_message_replaces_another_in_three_taps(visit, desk):  # noqa: F811
    desk.post("/compose", json={"kind": "warning", "origin": "1:00 PM"})
    desk.send(1)
    desk.paste(WARNING.replace("$$", ""))
    page, waited = visit(desk, **PHONE), []
    button(page, "Send").tap()
    held = dialog(page).locator("[name=acknowledged]")
    yes = dialog(page).get_by_label(
        "Does this replace message 1 (warning)? Yes. I have checked this, and it should air."
    )

    # Not counted: a yes that is taken back leaves the hold unacknowledged.
    for answer in (True, False):
        yes.set_checked(answer)
        expect(held).to_be_checked(checked=answer)
        expect(dialog(page).locator(".leaves")).to_have_count(int(answer))

    def on_its_way(route):
        waited.append(button(page, "Send now").is_disabled())
        route.continue_()

    page.route("**/preview?*replaces=1", on_its_way, times=1)
    yes.tap()
    expect(dialog(page).locator(".leaves")).to_have_text("Leaves the air: message 1 (warning)")
    expect(dialog(page).locator(".leaves")).to_be_in_viewport(ratio=1)
    button(page, "Send now").tap()
    expect(page.locator(".stands")).to_have_attribute("data-number", "2")
    assert (waited, desk.statuses()) == ([True], ["replaced", "on air"])
    assert desk.decisions("was sent, in spite of a hold") == ["AB"]


def test_one_box_answers_several_questions(visit, desk):  # noqa: F811
    for number, origin in enumerate(("11:00 AM", "1:00 PM"), 1):
        desk.post("/compose", json={"kind": "warning", "origin": origin})
        desk.send(number)
    desk.paste(WARNING.replace("$$", ""))
    page = visit(desk, **PHONE)
    button(page, "Send").click()
    dialog(page).get_by_label("Does it replace all of those?").click()
    expect(dialog(page).locator(".leaves")).to_have_count(2)
    leaving = dialog(page).locator(".leaves").first.bounding_box()
    assert leaving["y"] + leaving["height"] <= dialog(page).locator("footer").bounding_box()["y"]
    button(page, "Send now").click()
    expect(page.locator("#standing-3")).to_be_visible()
    assert desk.statuses() == ["replaced", "replaced", "on air"]


def test_the_page_names_what_a_failed_output_may_still_be_playing(desk):
    station = desk.station
    station.settings = replace(station.settings, wiring=Wiring(hook="true", only=("WXJ69",)))
    hook = CommandOutput(station, "WXJ69", "true")
    desk.send(*desk.paste(WARNING))
    hook.deliver()
    failed = Health("output", "exec WXJ69", "failed", detail=verbatim("It hung."))
    station.store.health.publish("output", [failed])
    desk.post("/messages/1/withdraw")
    assert "Message 1 (warning) may still be playing" in words(desk)
    spanish = words(desk, language="es")
    assert "El mensaje 1 (aviso) puede seguir sonando" in spanish
    assert "La entrada 1 llegó de la consola" in spanish
    hook.deliver()
    assert "may still be playing" not in words(desk)
