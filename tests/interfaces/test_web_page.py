"""The page in headless Chromium, against a real `star serve`."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import samples

expect.set_options(timeout=60_000)  # the first answer may compile the solver


@pytest.fixture(scope="module")
def browser():
    path = next(
        filter(
            None,
            map(
                shutil.which,
                (os.environ.get("STAR_BROWSER", "chromium"), "chromium-browser", "google-chrome"),
            ),
        ),
        None,
    )
    if path is None:
        pytest.skip("no Chromium is on PATH or named in STAR_BROWSER")
    offline = [
        "--disable-background-networking",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=offline)


@pytest.fixture
def page(browser, address):
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
    page.goto(address)
    answer(page)
    yield page
    page.close()
    assert not faults


def answer(page):
    expect(page.locator("#results")).to_have_attribute("aria-busy", "false")
    return " ".join(page.locator("#answer p").all_inner_texts())


def printed(cli, flags):
    return " ".join(cli.text(f"compare {flags}").split("\n\n")[1].split())


def test_the_form_gives_star_compares_answer_and_the_address_repeats_it(page, cli):
    page.select_option("#city", "atlanta")
    page.select_option("#membrane", "A")
    page.select_option("#heating", "heat-pump")
    for field, value in {"r_value": "8", "area": "25000", "cop": "3", "extra_cost": "0.2"}.items():
        page.fill(f"#{field}", value)
    expected = printed(
        cli,
        "--city atlanta --membrane A --heating heat-pump --r-value 8 "
        "--area 25000ft2 --cop 3 --extra-cost 0.2/ft2",
    )
    assert answer(page) == expected and page.locator("#charts svg").count() == 5
    page.goto(page.url)
    assert answer(page) == expected


def test_an_upload_gives_its_own_answer_and_its_name_stays_text(page, cli, tmp_path):
    (tmp_path / "site.epw").write_text(samples.epw(samples.year(), "<b>Bold</b> town"))
    page.set_input_files("#upload", tmp_path / "site.epw")
    expect(page.locator("#title")).to_contain_text("<b>Bold</b> town")
    assert answer(page) == printed(cli, "--weather site.epw --area 10000ft2")
    assert page.locator("b").count() == 0


def test_a_bad_upload_is_explained(page):
    page.set_input_files("#upload", {"name": "notes.txt", "mimeType": "text/plain", "buffer": b"Dear diary"})
    expect(page.locator("#upload-error")).to_contain_text("notes.txt: line 1")


def test_switching_units_keeps_the_roof(page, cli):
    page.select_option("#units", "si")
    assert answer(page) == printed(cli, "--city phoenix --units si --area 10000ft2")
    assert page.input_value("#r_value") == "2.6417"
    page.select_option("#units", "ip")
    assert page.input_value("#r_value") == "15"


def test_a_slider_moves_by_keyboard(page, cli):
    page.focus("#reflectance")
    for key in ("Tab", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    assert answer(page) == printed(cli, "--city phoenix --reflectance 0.72 --area 10000ft2")


def test_a_bad_value_is_explained_beside_its_field(page):
    page.fill("#area", "777")
    page.fill("#reflectance", "80")
    expect(page.locator("#reflectance-error")).to_contain_text("Write 0.8 or 80%")
    assert page.input_value("#area") == "777"
    page.fill("#reflectance", "80%")
    expect(page.locator("#reflectance-error")).to_be_empty()


def test_a_slow_answer_never_overwrites_a_newer_one(page, cli):
    held = []
    page.route(lambda url: "api/compare" in url and "&r_value=5&" in url, lambda route: held.append(route))
    with page.expect_request(lambda request: "&r_value=5&" in request.url):
        page.fill("#r_value", "5")
    page.fill("#r_value", "30")
    newer = answer(page)
    with page.expect_request_finished():
        held[0].continue_()
    page.wait_for_timeout(300)
    assert answer(page) == newer == printed(cli, "--city phoenix --r-value 30 --area 10000ft2")


@pytest.mark.parametrize(("link", "start"), [("#report", "<!doctype html>"), ("#hourly", '"time"')])
def test_downloads(page, link, start):
    with page.expect_download() as download:
        page.click(link)
    assert download.value.path().read_text(encoding="utf-8").startswith(start)


def test_nothing_overflows_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
