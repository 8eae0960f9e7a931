"""The page in Chromium, as a forecaster uses it."""

import math
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from nwrcast.phrases import verbatim
from nwrcast.station import live
from nwrcast.station.outputs import paced
from tests.console.support import (
    CANCELLATION,
    CUT_OFF,
    WARNING,
    WATCH,
    WEST_COAST,
    WEST_COAST_WARNED,
    Desk,
)
from tests.station.process import wait_for
from tests.station.support import Hum
from tests.support import require

# Each window would load the address bar's own pages, which cost more than ours does. This list
# takes the place of Playwright's, so it repeats those that keep the browser off the network.
UNWANTED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,"
    "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,"
    "PreconnectToSearch,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,"
    # And those on which its control of the browser depends.
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,"
    "ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect"
)
QUIET = [
    f"--disable-features={UNWANTED}",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    require("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def visit(browser):
    """Opens a desk's page, by default signed in as AB. A script that fails fails the test."""
    contexts, errors = [], []

    def visit(desk, signed_in=True, **options):
        contexts.append(context := browser.new_context(**options))
        for name, value in desk.signed_in().cookies.items() if signed_in else ():
            context.add_cookies([{"name": name, "value": value, "url": desk.url}])
        page = context.new_page()
        page.on("pageerror", errors.append)
        page.goto(desk.url)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert errors == []


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).first


def paste(page, text):
    button(page, "Paste a bulletin").click()
    page.get_by_label("The whole bulletin").fill(text)
    button(page, "Review it").click()


def dialog(page):
    return page.locator("dialog[open]")


def test_from_signing_in_to_the_cancellation_with_real_voices(visit, tmp_path, monkeypatch):
    monkeypatch.setattr(live, "stock_sentences", lambda office: [])  # nothing is spoken ahead
    monkeypatch.setattr(paced, "CHUNK", 0.1)
    monkeypatch.setattr(paced, "GAP", math.inf)  # a busy machine's pauses are no fault here
    monkeypatch.setattr(paced, "SLOW", 0)
    with Desk(tmp_path, whole=True) as desk:
        page = visit(desk, signed_in=False)
        page.get_by_label("Your initials").fill("mr")
        for token in ("wrong", desk.token):
            page.get_by_label("The station's token").fill(token)
            with page.expect_event("load"):
                button(page, "Sign in").click()
        page.wait_for_url(f"{desk.url}/")
        expect(page.locator("#strip")).to_have_text("All is well. Nothing is in effect")

        paste(page, WARNING)
        expect(page.locator(".card > header h3")).to_have_text("Tsunami warning")
        page.locator("#edit-1-en-WXJ68").click()
        dialog(page).get_by_role("textbox").fill("Go uphill now.")
        button(page, "Save").click()
        expect(page.locator("#script-1-en-WXJ68 .words")).to_have_text("Go uphill now.")
        expect(page.locator(".changed")).to_be_hidden()
        with page.expect_response("**/voice/en?transmitter=WXJ68&revision=2"):
            page.locator("#listen-1-en-WXJ68").click()
        expect(page.locator("#listen-1-en-WXJ68.playing")).to_have_count(0)  # it reached its end
        expect(page.locator("#notice")).not_to_contain_text("could not be played")

        button(page, "Send").click()
        button(page, "Send now").click()
        expect(page.locator(".stands h3")).to_have_text("Tsunami warning")
        expect(page.locator(".stands small")).to_contain_text("by MR")
        wait_for(lambda: len(desk.station.store.ledger.current().soundings) >= 3)
        soundings = desk.station.store.ledger.current().soundings
        assert [sounding.header[:12] for sounding in soundings] == ["ZCZC-WXR-TSW"] * 3

        desk.wait(hours=3)
        desk.station.speaker.close()
        desk.station.speaker = Hum()
        paste(page, CANCELLATION.replace("TS.Y", "TS.W").replace("ADVISORY", "WARNING"))
        expect(page.locator(".card > header h3")).to_have_text("Cancellation")
        button(page, "Send").click()
        expect(dialog(page)).to_contain_text("Ends: Tsunami warning")
        button(page, "Send now").click()
        expect(page.locator(".stands h3")).to_have_text("Cancellation")

        button(page, "Withdraw").click()
        expect(dialog(page).get_by_label("It went out in error")).to_be_hidden()
        dialog(page).get_by_label("Your initials").fill("jl")
        dialog(page).get_by_role("button", name="Withdraw").click()
        expect(page.locator(".stands")).to_have_count(0)
        assert desk.statuses() == ["replaced", "withdrawn", "pending"]  # the warning, for review
        assert desk.decisions("(cancellation) was withdrawn") == ["JL"]
        expect(page.locator("#person")).to_have_text("JL")  # once the station has the new initials
        page.reload()
        expect(page.locator("#person")).to_have_text("JL")


def test_a_held_warning_takes_three_taps_on_a_small_phone_in_spanish(visit, desk):
    page = visit(desk, locale="es-PR", **PHONE)
    desk.paste(CUT_OFF)
    expect(button(page, "Transmitir")).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.wait_for_function("() => document.title.includes('Pendiente: Aviso de tsunami')")
    button(page, "Transmitir").tap()
    button(page, "Transmitir ahora").tap()  # not counted: without the tick it does nothing
    assert desk.statuses() == ["pending"]
    dialog(page).get_by_label("Lo verifiqué").tap()
    button(page, "Transmitir ahora").tap()
    expect(page.locator("#strip")).to_have_text("En el aire: Aviso de tsunami")
    assert desk.decisions("was sent, in spite of a hold") == ["AB"]


def test_the_preview_follows_the_answer_and_what_happens_meanwhile(visit, desk):
    desk.paste(WARNING)
    desk.send(1)
    desk.post("/compose", json={"kind": "advisory", "origin": "2:30 PM"})
    page = visit(desk)
    ponce = page.locator('.card [data-county="072113"]')
    expect(ponce).to_have_attribute("data-level", "warning")
    expect(page.locator(".card").get_by_role("checkbox")).to_have_count(0)
    button(page, "Send").click()
    question = dialog(page).get_by_label("Does this replace message 1 (warning)?")
    expect(question).not_to_be_checked()
    expect(dialog(page).locator(".stays")).to_have_text("Stays on: message 1 (warning)")
    question.check()
    expect(dialog(page).locator(".lowering")).to_have_text(
        "This lowers or ends the warning of message 1."
    )
    question.uncheck()
    expect(dialog(page).locator(".lowering")).to_have_count(0)
    question.check()
    button(page, "Send now").click()
    ponce = page.locator('#standing [data-county="072113"]')
    expect(ponce).to_have_attribute("data-level", "advisory")
    assert desk.statuses() == ["replaced", "on air"]

    expect(page.locator("#send-2")).to_have_count(0)
    desk.post("/compose", json={"kind": "watch", "origin": "1:00 PM"})
    button(page, "Send").click()
    expect(dialog(page).locator(".stays")).to_have_text("Stays on: message 2 (advisory)")
    desk.post("/messages/2/withdraw")
    expect(dialog(page).locator(".stays")).to_have_count(0)


def test_an_unconnected_transmitter_and_withdrawing_in_mid_alert(visit, tmp_path):
    with Desk(tmp_path, wired=["WXJ68", "WXJ69"]) as desk:
        desk.paste(WARNING)
        page = visit(desk)
        button(page, "Send").click()
        expect(dialog(page)).to_contain_text("WZ2561 has no output here")
        button(page, "Send now").click()
        expect(page.locator("#strip")).to_have_text(
            "NOT airing on 1 of 3 transmitters: Tsunami warning"
        )
        expect(page.locator("#playing-WZ2561")).to_have_text("Nothing reaches it")

        button(page, "Script and counties").click()
        expect(dialog(page)).to_contain_text("Tsunami warning for Puerto Rico. Leave the coast")
        button(page, "Go back").click()

        desk.sound("WXJ68", "closed")
        desk.sound("WXJ69", "started")
        page.locator("#again-WXJ68").click()
        dialog(page).get_by_role("button", name="Tone again").click()
        expect(page.locator("#again-WXJ68")).to_have_count(0)
        assert desk.decisions("is to tone again on WXJ68") == ["AB"]

        button(page, "Withdraw").click()
        dialog(page).get_by_label("It went out in error").check()
        dialog(page).get_by_role("button", name="Withdraw").click()
        expect(page.locator("#strip")).to_have_text("Pending: Retraction")
        expect(page.locator(".card")).to_contain_text(
            "The tsunami warning that was broadcast on this station was sent in error."
        )
        assert desk.statuses() == ["withdrawn", "pending"]


def test_a_double_click_sends_a_bulletins_messages_once(visit, tmp_path):
    with Desk(tmp_path, "EKA", WEST_COAST_WARNED) as desk:
        desk.paste(WEST_COAST)
        page, posts = visit(desk), []
        page.on("request", lambda request: request.method == "POST" and posts.append(request.url))
        button(page, "Send 2 messages").dblclick()
        assert (dialog(page).count(), posts) == (1, [])
        button(page, "Send now").dblclick()
        expect(page.locator(".stands")).to_have_count(2)
        assert posts == [f"{desk.url}/api/send?by=AB"]
        assert desk.decisions("was sent") == ["AB", "AB"]


def test_what_changed_since_it_was_shown_is_refused_with_the_reason(visit, desk):
    desk.paste(WATCH)
    page = visit(desk)
    button(page, "Send").click()
    desk.edit(1, "Other words.")
    expect(page.locator("#script-1-en-WXJ68 .words")).to_have_text(
        "Other words."
    )  # behind the dialog
    button(page, "Send now").click()
    expect(dialog(page).locator(".refusal")).to_have_text(
        "Message 1 was edited after it was shown; read it again."
    )
    button(page, "Go back").click()

    button(page, "Send").click()
    expect(dialog(page)).to_contain_text("This changed while it was on your screen.")
    desk.paste(WARNING)
    button(page, "Send now").click()
    expect(dialog(page).locator(".refusal")).to_have_text(
        "Message 1 was superseded by a newer bulletin."
    )
    button(page, "Go back").click()

    desk.station.raise_alarm("voice", verbatim("A voice failed."), desk.station.now(), lasting=True)
    expect(page.locator(".card > header h3")).to_have_text("Tsunami warning")
    button(page, "Reject").click()
    dialog(page).get_by_role("button", name="Reject").click()
    button(page, "Acknowledge").click()
    expect(page.locator("#alarms")).to_have_text("No alarms")
    assert desk.statuses() == ["superseded", "rejected"]


def test_no_button_moves_under_the_pointer(visit, desk):
    desk.paste(WATCH)
    page = visit(desk)
    page.locator("#send-1").hover()
    place = page.locator("#send-1").bounding_box()
    desk.paste(WARNING)
    expect(page.locator("#strip")).to_have_text("Pending: Tsunami warning")
    expect(page.locator(".outdated")).to_be_visible()
    assert page.locator("#send-1").bounding_box() == place
    page.mouse.move(5, 400)
    expect(page.locator(".card > header h3")).to_have_text("Tsunami warning")


def test_what_is_typed_is_never_lost(visit, desk):
    desk.paste(WARNING)
    page = visit(desk)
    paste(page, "not a bulletin")
    expect(dialog(page).locator(".refusal")).to_contain_text("not a tsunami bulletin")
    expect(page.get_by_label("The whole bulletin")).to_have_value("not a bulletin")
    page.keyboard.press("Escape")

    page.locator("#edit-1-en-WXJ68").click()
    box = dialog(page).get_by_role("textbox")
    box.fill("My words.")
    desk.edit(1, "Their words.")
    expect(page.locator("#script-1-en-WXJ68 .words")).to_have_text("Their words.")
    for _ in range(3):
        page.keyboard.press("Escape")
        expect(page.locator("#unsaved")).to_be_visible()
    button(page, "Save").click()
    expect(page.locator("#theirs p")).to_have_text("Their words.")
    expect(box).to_have_value("My words.")
    expect(dialog(page)).to_contain_text("edited after it was shown")
    button(page, "Save").click()
    expect(page.locator("#script-1-en-WXJ68 .words")).to_have_text("My words.")


def test_typing_does_not_silence_the_chime_for_a_new_warning(visit, desk):
    page = visit(desk)
    page.evaluate("window.notes = 0; OscillatorNode.prototype.start = () => notes++; 0")
    page.evaluate("OscillatorNode.prototype.stop = () => {}; 0")
    button(page, "Paste a bulletin").click()
    desk.paste(WARNING)
    wait_for(lambda: page.evaluate("notes"))
    page.get_by_label("The whole bulletin").press("a")
    first = page.evaluate("notes")
    assert wait_for(lambda: page.evaluate("notes") > first)


def test_composing_and_sending_by_keyboard(visit, desk):
    page = visit(desk)
    button(page, "Compose").press("Enter")
    page.keyboard.press("Space")  # the first kind, a warning
    page.get_by_label("Magnitude").fill("M7,9")
    page.get_by_label("Observed heights").fill("Ponce = 1 m\n\nMayagüez = 2 ft\n")
    page.get_by_label("Arrival times").fill("Ponce = soon")
    page.get_by_label("Magnitude").press("Enter")
    expect(dialog(page).locator(".refusal")).to_contain_text("'soon' is not a time")
    page.get_by_label("Arrival times").fill("Ponce = 3:20 PM")
    page.get_by_label("Magnitude").press("Enter")
    expect(page.locator("#script-1-en-WXJ68")).to_contain_text("magnitude of 7.9")
    expect(page.locator("#script-1-en-WXJ68")).to_contain_text("3:20 PM")
    expect(page.locator("#script-1-en-WXJ68")).to_contain_text("3.3 feet")
    expect(page.locator("#pending")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.down("Enter")
    page.keyboard.down("Enter")  # held, so it repeats, and must not confirm
    page.keyboard.up("Enter")
    expect(button(page, "Send now")).to_be_focused()
    assert desk.statuses() == ["pending"]
    page.keyboard.press("Enter")
    expect(page.locator("#strip")).to_have_text("On the air: Tsunami warning")


def test_markup_in_a_bulletin_or_an_edit_shows_as_text(visit, desk):
    markup = "<script>document.body.remove()</script><img src=x>"
    page = visit(desk)
    paste(page, WARNING.replace("STAY OFF", f"{markup} STAY OFF"))
    expect(page.locator(".card pre")).to_contain_text(markup)
    desk.edit(1, f"Go uphill. {markup}")
    expect(page.locator("#script-1-en-WXJ68 .words")).to_contain_text("Go uphill.")
    assert page.locator("main script, main img").count() == 0


def test_the_practice_link_signs_in_and_a_lost_station_is_announced(visit, tmp_path):
    with Desk(tmp_path, practice=True) as desk:
        desk.paste(WARNING)
        page = visit(desk, signed_in=False)
        page.clock.install()
        page.goto(desk.directions.split()[-1])
        page.get_by_label("Your initials").fill("ab")
        page.keyboard.press("Enter")
        expect(page.locator(".practice .card.test h3")).to_have_text("TEST · Tsunami warning")
        page.wait_for_url(f"{desk.url}/")
    page.clock.fast_forward("00:05")
    expect(page.locator("#lost")).to_be_visible()
    with Desk(tmp_path, practice=True, port=desk.port):
        expect(page.locator("#lost")).to_be_hidden()
        page.context.clear_cookies()
        expect(page.locator("#signed-out")).to_be_visible()


def test_a_page_whose_script_never_came_does_not_pass_for_live(visit, desk):
    page = visit(desk)
    page.route("**/live.js", lambda route: route.abort())
    page.reload()
    page.evaluate("document.getAnimations().forEach((each) => each.finish())")
    expect(page.locator("#lost")).to_be_visible()
