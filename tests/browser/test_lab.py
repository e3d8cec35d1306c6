"""The copied notebooks in JupyterLab."""

import pytest
import tomli_w
from playwright.sync_api import expect

import fracrel
from fracrel.cli.interactive import notebooks
from tests.browser.panel_page import PanelPage
from tests.browser.servers import PATIENCE_MS, serving
from tests.widgets.driving import at_means
from tests.widgets.listings import PIPE, assessed_singly, workbook

OPTIONS = (
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    # It would search the machine for language servers.
    "--ServerApp.jpserver_extensions=jupyter_lsp=False",
)
START = """
from fracrel._base.lazy import quicken_imports
quicken_imports()
from jupyterlab.labapp import main
main()"""
OPEN = "async path => { await jupyterapp.commands.execute('docmanager:open', {path}) }"
KERNEL_IS_IDLE = """() =>
  window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"""


@pytest.fixture(scope="module")
def lab(page, folder):
    """Opens one of the copied notebooks, runs it, and gives its user."""
    notebooks(folder / "copies")
    own = {f"JUPYTER_{name}_DIR": str(folder / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    with serving(folder, "-c", START, *OPTIONS, **own) as address:
        page.goto(address, timeout=PATIENCE_MS)
        page.wait_for_function("window.jupyterapp?.restored.then(() => true)", timeout=PATIENCE_MS)

        def run(name):
            user, path = PanelPage(page), f"copies/explore/{name}.ipynb"
            page.evaluate(OPEN, path)
            page.wait_for_function(KERNEL_IS_IDLE, polling=100)
            page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
            return user

        yield run


def test_a_panel_works_in_jupyterlab_and_outlives_a_reload(lab, data, tmp_path):
    case = at_means(data / "flaw_cruciform.toml")
    (tmp_path / "root.toml").write_text(case.to_toml(), "utf-8")
    user = lab("panels")
    page = user.page
    user.upload(tmp_path / "root.toml")
    user.expect_result(fracrel.assess(case))
    user.enter("stress.membrane", "111 MPa")
    changed = fracrel.load(case, {"stress.membrane": "111 MPa"})
    user.expect_result(fracrel.assess(changed))
    expect(user.field("stress.membrane").locator("mjx-container")).to_be_visible()
    assert user.faults() == []
    saved = user.download("Save case", tmp_path / "out")
    assert fracrel.load(saved).to_dict() == changed.to_dict()
    assert "111 MPa" in user.download("HTML report", tmp_path).read_text("utf-8")
    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    page.reload()
    expect(user.box("stress.membrane")).to_have_value("111")
    assert "Traceback" not in page.inner_text("body")


def test_a_register_works_in_jupyterlab(lab, folder):
    (folder / "pipe.toml").write_text(tomli_w.dumps(PIPE))
    (folder / "line.xlsx").write_bytes(workbook())
    user = lab("register")
    user.upload(folder / "pipe.toml")
    expect(user.panel).to_contain_text(PIPE["title"])
    user.upload(folder / "line.xlsx", chooser=user.find(".fr-choose"))
    user.press("Run the register")
    expect(user.find(".fr-cells span:nth-child(2)")).to_have_text(["F3", "F10", "F2"])
    assert user.faults() == []
    user.find(".fr-ranked").get_by_role("button", name="Open").first.click()
    user.expect_result(assessed_singly("F3"))
