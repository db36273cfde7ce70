"""The page at /, in headless Chromium against a real server."""

import os
import shutil
import wave
from contextlib import contextmanager

import pytest
from serving import serving

import zh2hv

playwright = pytest.importorskip("playwright.sync_api", reason="the page's tests need playwright")
expect = playwright.expect
expect.set_options(timeout=20_000)
pytestmark = pytest.mark.server

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        (pytest.fail if os.environ.get("ZH2HV_CI") else pytest.skip)("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="module")
def url(browser):
    with serving() as server:
        yield server.url


@contextmanager
def visiting(browser, url, locale="en-US"):
    """Open the page. On leaving, check that it kept to its origin and its policy, and threw nothing."""
    requests, faults = [], []
    with browser.new_context(locale=locale) as context:
        page = context.new_page()
        context.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.goto(url)
        yield page
    assert f"{url}/page/main.js" in requests
    assert [address for address in requests if not address.removeprefix("blob:").startswith(f"{url}/")] == []
    assert faults == []


@pytest.fixture
def page(browser, url):
    with visiting(browser, url) as page:
        expect(page.locator("#script")).not_to_have_value("")
        yield page


def enter(page, text):
    page.get_by_label("Text", exact=True).fill(text)
    expect(page.locator("#script")).to_have_value(zh2hv.convert(text, voice="K0", speed=50).script)


def spoken(page):
    return page.locator("#reading .spoken")


def choose(page, character, reading):
    page.locator("#reading button", has_text=character).first.click()
    page.get_by_role("dialog").get_by_role("button", name=reading, exact=True).click()


def test_shows_pinyin_expansions_sandhi_and_breaks(page):
    enter(page, "😀你好，2个。")
    expect(spoken(page)).to_have_text(["ní", "hǎo", "liǎng", "gè"])
    expect(page.locator("#reading .base")).to_have_text(["你", "好", "两", "个"])
    expect(page.locator("#reading s")).to_have_text(["nǐ"])
    expect(page.locator("#reading .expanded .typed")).to_have_text("2")
    expect(page.get_by_role("img", name="clause")).to_have_count(1)
    expect(page.get_by_role("img", name="sentence")).to_have_count(1)


def test_tone_marks_sit_on_the_right_vowel(page):
    enter(page, "绿，略，六，贵，走，快，的，花儿")
    expect(spoken(page)).to_have_text(["lǜ", "lüè", "liù", "guì", "zǒu", "kuài", "de", "huār"])


def test_markup_in_the_text_stays_text(page):
    text = '<script>document.title="x"</script>你<img src="/x" onerror="alert(1)">'
    enter(page, text)
    shown = page.locator("#reading").locator(".unspoken, .typed, button .base").all_text_contents()
    assert "".join(shown) == text
    assert page.locator("body script, img").count() == 0
    assert page.title() == "zh2hv"


def test_settings_reach_the_script(page):
    page.locator("#text").fill("**你好** +1")
    page.get_by_label("Voice").select_option("K1")
    page.get_by_label("Profile").select_option("chat")
    page.get_by_label("Speed").fill("70")
    expected = zh2hv.convert("**你好** +1", voice="K1", speed=70, profile="chat")
    expect(page.locator("#script")).to_have_value(expected.script)


def test_a_late_reply_does_not_replace_a_newer_one(page):
    held = []
    page.route("**/v1/convert", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/convert"):
        page.locator("#text").fill("旧")
    enter(page, "新")
    held[0].continue_()
    page.wait_for_timeout(300)
    expect(spoken(page)).to_have_text(["xīn"])


def test_an_input_methods_letters_are_not_read(page):
    enter(page, "你")
    sent = []
    page.on("request", lambda request: request.url.endswith("convert") and sent.append(request))
    session = page.context.new_cdp_session(page)
    session.send("Input.imeSetComposition", {"text": "hao", "selectionStart": 3, "selectionEnd": 3})
    page.wait_for_timeout(400)
    session.send("Input.insertText", {"text": "好"})
    expect(spoken(page)).to_have_text(["ní", "hǎo"])
    assert [request.post_data_json["text"] for request in sent] == ["你好"]


def test_a_correction_applies_to_its_word_and_can_be_kept(page, tmp_path):
    text = "𠮷，银行，行业"
    enter(page, text)
    choose(page, "行", "xíng")
    expect(spoken(page)).to_contain_text(["yín", "xíng", "háng", "yè"])
    assert page.locator("#lexicon code").all_text_contents() == ["银行\tyin2 xing2"]
    with page.expect_download() as saved:
        page.get_by_role("link", name="Save lexicon.tsv").click()
    saved.value.save_as(tmp_path / "kept.tsv")
    kept = zh2hv.convert(text, lexicon=tmp_path / "kept.tsv", voice="K0", speed=50)
    expect(page.locator("#script")).to_have_value(kept.script)
    page.get_by_role("button", name="Remove").click()
    expect(spoken(page)).to_contain_text(["yín", "háng", "háng", "yè"])


def test_correcting_a_word_of_one_character_spares_other_words(page):
    enter(page, "这样也行，行走")
    choose(page, "行", "háng")
    expect(spoken(page)).to_have_text(["zhè", "yàng", "yě", "háng", "xíng", "zǒu"])
    choose(page, "行", "xíng")
    expect(spoken(page)).to_have_text(["zhè", "yàng", "yě", "xíng", "xíng", "zǒu"])
    expect(page.locator("#lexicon code")).to_have_count(1)


def test_a_correction_by_keyboard_keeps_the_focus(page):
    enter(page, "去银行")
    page.get_by_label("Speed").focus()
    for key in "Tab", "End", "ArrowLeft", "ArrowRight", "Enter":
        page.keyboard.press(key)
    expect(page.get_by_role("dialog", name="Readings of 行")).to_be_visible()
    page.keyboard.press("Escape")
    for key in "Enter", "ArrowRight", "Enter":
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="行 xíng")).to_be_focused()
    page.keyboard.press("Shift+Tab")
    expect(page.get_by_label("Speed")).to_be_focused()


def test_playing_highlights_each_syllable_in_turn(page):
    page.get_by_label("Speed").fill("0")
    page.locator("#text").fill("春天来")
    lit = page.evaluate_handle("""() => {
        const seen = new Set();
        new MutationObserver(() => {
            const now = [...document.querySelectorAll(".now .base, .now text")];
            if (now.length) seen.add(now.map((node) => node.textContent).join(" "));
        }).observe(document.body, { subtree: true, attributeFilter: ["class"] });
        return seen;
    }""")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#audio")).to_have_js_property("ended", True)
    assert lit.evaluate("(seen) => [...seen]") == ["春 chūn", "天 tiān", "来 lái"]
    assert page.locator("#plot .pitch").bounding_box()["height"] > 50
    expect(page.locator(".now")).to_have_count(0)
    expect(page.locator("#play")).to_have_text("Play")


def test_an_edited_script_is_what_sounds(page):
    enter(page, "你好")
    page.locator("#script").fill("HV#Cma1xx9.")
    expect(page.locator("#script-error")).to_contain_text("column")
    page.locator("#script").fill("HV#Cma1ma2ma3ma4.")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Download WAV").click()
    with wave.open(str(saved.value.path())) as sound:
        assert sound.getnframes() / sound.getframerate() > 0.8
    expect(page.locator(".band")).to_have_text(["mā", "má", "mǎ", "mà"])
    expect(page.locator("#script-error")).to_be_empty()
    page.get_by_role("button", name="Restore").click()
    expect(page.locator(".band")).to_have_text(["ní", "hǎo"])


def test_no_text_leaves_nothing_to_play(page):
    page.locator("#text").fill("")
    expect(page.locator("#play")).to_be_disabled()
    expect(page.locator("#reading")).to_be_empty()
    expect(page.locator("#text-error")).to_be_empty()


def test_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    enter(page, f"请付123456789.12元到{'w' * 40}{'！' * 30}我们的银行")
    page.locator("#reading button").last.click()
    box = page.get_by_role("dialog").bounding_box()
    assert 0 <= box["x"] <= 360 - box["width"]
    assert 0 <= box["y"] <= 700 - box["height"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_follows_the_browsers_language_and_the_switch(browser, url):
    with visiting(browser, url, locale="zh-TW") as page:
        expect(page.locator("#play")).to_have_text("播放")
        expect(page.locator("html")).to_have_attribute("lang", "zh-CN")
        page.get_by_role("button", name="English").click()
        expect(page.locator("#play")).to_have_text("Play")


def test_asks_for_the_api_key(browser):
    with serving("--api-key", "sesame") as server, visiting(browser, server.url) as page:
        key = page.get_by_label("API key")
        key.fill("barley")
        key.press("Enter")
        expect(page.locator("#key-error")).to_contain_text("refused")
        key.fill("sesame")
        key.press("Enter")
        expect(spoken(page).first).to_have_text("ní")
        expect(key).to_be_hidden()
