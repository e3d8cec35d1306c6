"""The copied notebooks in JupyterLab."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

import fracrel
from tests.browser.panel_page import PanelPage
from tests.browser.servers import serving
from tests.widgets.driving import at_means

OPTIONS = (
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
)
KERNEL_IS_IDLE = """() =>
  window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"""


def test_a_panel_works_in_jupyterlab(page, command, data, tmp_path):
    assert command("notebooks", "copies").returncode == 0
    case = at_means(data / "flaw_cruciform.toml")
    (tmp_path / "root.toml").write_text(case.to_toml(), "utf-8")
    own = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    user = PanelPage(page)
    with serving(tmp_path, "jupyterlab", *OPTIONS, **own) as address:
        notebook = urlsplit(address)._replace(path="/lab/tree/copies/explore/panels.ipynb")
        page.goto(notebook.geturl())
        page.wait_for_function(KERNEL_IS_IDLE)
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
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
