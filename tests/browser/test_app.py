"""`fracrel app` in Chromium. The right number is the one that `fracrel.assess` gives."""

import json
import socket
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import fracrel
from fracrel.widgets.explorers import EXPLORERS
from tests.browser import servers
from tests.widgets.driving import at_means


@pytest.fixture
def opened(app, data, tmp_path):
    """A deterministic flaw case, uploaded."""
    case = fracrel.load(at_means(data / "flaw_cruciform.toml"), {"title": tmp_path.name})
    (tmp_path / "root.toml").write_text(case.to_toml(), "utf-8")
    app.turn_to("flaw")
    app.upload(tmp_path / "root.toml")
    expect(app.field("title").locator("input")).to_have_value(case.title)
    app.expect_result(fracrel.assess(case))
    return case


def test_a_bad_entry_is_marked_and_the_rest_is_kept(app, opened):
    app.enter("geometry.leg", "11 mm")
    app.enter("geometry.thickness", "thick")
    expect(app.field("geometry.thickness").get_by_role("alert")).to_contain_text("usable number")
    expect(app.find(".fr-card:visible, .fr-figure:visible")).to_have_count(0)
    expect(app.box("geometry.leg")).to_have_value("11")
    app.enter("geometry.thickness", "21 mm")
    changes = {"geometry.leg": "11 mm", "geometry.thickness": "21 mm"}
    app.expect_result(fracrel.assess(fracrel.load(opened, changes)))
    expect(app.find(".fr-fault")).to_have_count(0)


def test_a_bad_upload_changes_nothing(app, opened, tmp_path):
    (tmp_path / "bad.toml").write_text(opened.to_toml().replace("thickness", "thikness"), "utf-8")
    app.upload(tmp_path / "bad.toml")
    expect(app.find(".fr-top .fr-fault")).to_contain_text('Did you mean "thickness"')
    app.expect_result(fracrel.assess(opened))


def test_a_case_and_its_reports_download(app, opened, tmp_path, command_here):
    # No Enter: a value that has only been typed must reach the file too.
    app.box("stress.membrane").fill("111 MPa")
    expected = fracrel.assess(fracrel.load(opened, {"stress.membrane": "111 MPa"}))
    saved = app.download("Save case", tmp_path / "out")
    assert saved.name == "root.toml"
    assert json.loads(command_here("run", saved, "--json").stdout) == expected.to_dict()
    number = expected.headline[0].text(opened.units)
    assert number in app.download("HTML report", tmp_path).read_text("utf-8")
    assert number in PdfReader(app.download("PDF report", tmp_path)).pages[0].extract_text()
    assert app.download("Excel tables", tmp_path).read_bytes().startswith(b"PK")


def test_a_sweep_is_drawn(app, opened):
    app.panel.get_by_role("button", name="Sweep", exact=True).click()
    app.find(".fr-run").click()
    expect(app.find(".fr-sweep-result img")).to_be_visible()
    expect(app.find(".fr-sweep-result tbody tr")).to_have_count(9)
    app.panel.get_by_role("button", name="Figures").click()


def test_every_explorer_opens_and_one_follows_its_slider(app):
    app.turn_to("explore")
    for subject in reversed(EXPLORERS.values()):
        app.page.get_by_role("button", name=subject.title).click()
        expect(app.find(f".at-{next(iter(subject.controls))}")).to_be_visible()
        expect(app.find(".fr-finding img")).to_be_visible()
        assert app.faults() == []
    app.field("beta").locator(".widget-readout").fill("4")
    app.page.keyboard.press("Enter")
    # 1 + 0.7 x 4 x 0.2, and 0.8 / (1 - 0.8 x 4 x 0.2)
    expect(app.find(".fr-finding td")).to_have_text(["3.17e-5", "1.56", "2.22"])


def test_a_page_that_is_left_ends_its_kernel_and_says_so(app, address):
    other = app.page.context.new_page()
    other.goto(address, timeout=servers.PATIENCE_MS)
    expect(other.locator(".fr-kinds")).to_be_visible()
    other.evaluate("window.dispatchEvent(new Event('beforeunload'))")
    expect(other.locator("#stopped")).to_be_visible()
    other.close()
    expect(app.page.locator("#stopped")).to_have_count(0)


def status(address, target, **headers):
    connection = HTTPConnection("127.0.0.1", urlsplit(address).port, timeout=60)
    connection.request("GET", target, headers=headers)
    response = connection.getresponse()
    connection.close()
    return response.status, response.getheader("Location", "")


@pytest.mark.parametrize("target", ["/", "/?token=wrong", "/voila/files/fracrel.ipynb"])
def test_nothing_is_served_without_the_token(address, target):
    code, location = status(address, target)
    assert code == 403 or (code == 302 and location.startswith("/login"))


def test_the_page_that_asks_for_the_token_needs_no_outside_request(app, address):
    context = app.page.context.browser.new_context()
    asked = []
    context.route(
        lambda url: urlsplit(url).hostname != "127.0.0.1",
        lambda route: (asked.append(route.request.url), route.abort()),
    )
    stranger = context.new_page()
    stranger.goto(address.partition("?")[0])
    assert "token" in stranger.inner_text("body").lower()
    assert asked == []
    context.close()


def test_a_port_in_use_is_refused(command_here):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = command_here("app", "--no-browser", "--port", taken.getsockname()[1])
    assert (run.returncode, "is in use" in run.stderr) == (2, True)


def test_the_app_listens_on_the_loopback_address_alone(address):
    psutil = pytest.importorskip("psutil")  # a dependency of ipykernel
    port = urlsplit(address).port
    listening = [
        connection.laddr.ip
        for child in psutil.Process().children()
        for connection in child.net_connections()
        if connection.status == "LISTEN" and connection.laddr.port == port
    ]
    assert listening == ["127.0.0.1"]
