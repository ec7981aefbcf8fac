"""A notebook on its own, in another folder, under a real JupyterLab."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

from run import ENCRYPTED
from tools.machine import FOREVER
from zfactor import Gas

KERNEL_IS_READY = """() => window.jupyterapp?.shell.currentWidget?.sessionContext
    ?.session?.kernel?.status === "idle" """


@pytest.fixture
def lab(browser, tmp_path):
    """The address at which JupyterLab opens the index.ipynb that a test puts in `tmp_path`."""
    token, home = secrets.token_hex(), tmp_path / "jupyter"
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTERLAB_WORKSPACES_DIR")
    environment = os.environ | dict.fromkeys(folders, str(home)) | {"ZFACTOR_STATIC": ""}
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"),
        f"--IdentityProvider.token={token}",
        ENCRYPTED,
        "--LabApp.expose_app_in_browser=True",
        f"--MappingKernelManager.kernel_info_timeout={FOREVER}",
        f"--ZMQChannelsWebsocketConnection.kernel_info_timeout={FOREVER}",
        # The rest keep the server from asking the internet for news, updates or extensions.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    server = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options], cwd=tmp_path, env=environment
    )
    try:
        yield f"http://127.0.0.1:{port_of(server, home)}/lab/tree/index.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait()


def port_of(server, home):
    while True:
        assert server.poll() is None, "JupyterLab stopped"
        if any(home.glob("jpserver-*.html")):  # written once the .json is complete
            return json.loads(next(home.glob("jpserver-*.json")).read_text())["port"]
        time.sleep(0.2)


def open_and_run(page, lab):
    page.set_viewport_size({"width": 1280, "height": 3000})  # Lab draws only the cells in view
    page.goto(lab)
    page.wait_for_function(KERNEL_IS_READY)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")


def test_a_live_slider_redraws_its_figure(lab, page, root, tmp_path):
    shutil.copy(root / "book" / "index.ipynb", tmp_path)
    open_and_run(page, lab)
    picture = page.locator(".widget-html img")
    before = picture.get_attribute("src")
    page.locator(".noUi-handle").first.press("ArrowRight")
    expect(picture).not_to_have_attribute("src", before)
    assert "(air = 1): 0.705;" in picture.get_attribute("alt")
    assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0


def test_the_calculator_answers_a_typed_number_and_an_uploaded_file(lab, page, root, tmp_path):
    notebook = nbformat.read(root / "book" / "index.ipynb", 4)  # for the name of its kernel
    notebook.cells = [nbformat.v4.new_code_cell("import zfactor.display as d; d.calculator()")]
    nbformat.write(notebook, tmp_path / "index.ipynb")
    (tmp_path / "well.csv").write_text("Gravity: 0.7\nCO2 10 %\nP (psia),T (degF)\n3000,200\n")
    open_and_run(page, lab)
    answer = page.locator(".zfactor-answer:visible")

    page.get_by_label("Pressure [psia]").fill("3456.7")
    page.keyboard.press("Enter")
    expect(answer).to_contain_text(f"{Gas.from_gravity(0.7).z(3456.7, 150, method='best'):.6f}")

    page.get_by_role("tab", name="Your file").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload (0)").click()
    chooser.value.set_files(tmp_path / "well.csv")
    z = Gas.from_gravity(0.7, co2=0.1).z(3000, 200, method="best")
    expect(answer).to_contain_text(str(round(z, 4)))

    (tmp_path / "lab.csv").write_text("P (psia),T (degF),SG,Z\n3000,200,0.7,0.89\n")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload (1)").click()
    chooser.value.set_files(tmp_path / "lab.csv")
    expect(page.get_by_text("was read as p [psia] = 3000")).to_be_visible()
