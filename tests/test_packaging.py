"""A wheel, installed away from the checkout, holds and starts the whole app."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from tests.serving import serving

ROOT = Path(__file__).parent.parent
pytestmark = pytest.mark.xdist_group("wheel")


def output(*command, cwd=None):
    return subprocess.check_output(command, cwd=cwd, encoding="utf-8")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    output(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def python(wheel, tmp_path_factory):
    """The Python of a new environment that has the wheel and borrows its dependencies."""
    home = tmp_path_factory.mktemp("environment")
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python = next(path for path in Path(paths["scripts"]).iterdir() if path.stem == "python")
    pip = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--python", python]
    output(*pip, "install", "--no-index", "--no-deps", wheel)
    # A folder that is named this way has its own .pth files ignored, and so the checkout's too.
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    found = output(python, "-c", "import kconn.resources as r; print(r.site_root())", cwd=home)
    assert Path(found.strip()).is_relative_to(home.resolve())
    for cached in (ROOT / "kconn").rglob("*.nb[ic]"):  # or it would compile for a minute
        copy = Path(paths["purelib"], cached.relative_to(ROOT))
        copy.parent.mkdir(exist_ok=True)
        shutil.copy(cached, copy)
    return python


def test_the_wheel_holds_every_file_of_the_app(wheel):
    packed = {name.removeprefix("kconn/site/") for name in zipfile.ZipFile(wheel).namelist()}
    wanted = {
        path.relative_to(ROOT).as_posix()
        for folder in ("kconn", "pages", "sample_graphs", ".streamlit")
        for path in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in path.parts
    }
    assert wanted | {"app.py", "kconn/pyproject.toml"} <= packed
    assert not [name for name in packed if "__pycache__" in name or name.startswith("tests/")]


def test_the_installed_command_starts_the_whole_app(python, visitor, tmp_path):
    (tmp_path / "mine.txt").write_text("Ada Bo\nBo Cy\nCy Ada\nCy Di\n")
    (tmp_path / ".streamlit").mkdir()  # another project's settings must not win
    (tmp_path / ".streamlit" / "config.toml").write_text("[browser]\ngatherUsageStats = true\n")
    command = [python.with_name("kconn"), "mine.txt", "--no-browser"]
    with serving(command, cwd=tmp_path) as (url, log, _):
        assert url.startswith("http://127.0.0.1:")
        app = visitor(SimpleNamespace(url=url), dark=True).open("/")
        expect(app.page.locator("[data-vertex]")).to_have_text(["Ada", "Bo", "Cy", "Di"])
        app.expect_measures(vertex=1, edge=1)
        expect(app.page.locator(".stApp")).to_have_css("background-color", "rgb(16, 21, 28)")
        app.choose("Sample", "Abilene, on a map")
        expect(app.page.locator(".k-map.k-shown")).to_be_visible()
        app.choose("Sample", "Petersen graph").expect_measures(vertex=3)
        for title in ("Algorithms", "Embedding"):
            assert not app.go(title).faults()
        app.go("Learn").press("A whole lecture, as a deck →")
        expect(app.page.locator(".k-deck-list li")).to_have_count(15)
        assert "Traceback" not in log.read_text("utf-8")


def test_the_installed_library_shows_a_run(python, visitor, tmp_path):
    program = "import kconn; kconn.show([(0, 1), (1, 2), (2, 0)], 'stoer-wagner').save('run.html')"
    output(python, "-c", program, cwd=tmp_path)
    page = visitor(SimpleNamespace(url="file:")).page
    page.goto((tmp_path / "run.html").as_uri())
    expect(page.locator("[data-vertex]")).to_have_count(3)
    page.get_by_role("button", name="Last step").click()
    expect(page.locator(".k-verdict")).to_contain_text("λ = 2")


def test_importing_kconn_loads_no_interface():
    loaded = output(sys.executable, "-c", "import sys, kconn; print(*sys.modules)").split()
    assert "kconn" in loaded and not {"streamlit", "plotly"} & set(loaded)
