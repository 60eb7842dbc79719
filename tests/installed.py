"""Install Searoom into a clean environment, make it read-only, and use it: `python -m tests.installed [SOURCE]`.

SOURCE is what pip is given, such as `git+file:///path/to/clone`. Without it, a wheel is built from this checkout.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.browser.driver import ROOT, User, chromium, serve


def run(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def install(folder, source):
    if source is None:
        run(sys.executable, "-m", "build", "--wheel", "--outdir", folder, ROOT)
        source = next(folder.glob("*.whl"))
    run(sys.executable, "-m", "venv", "--without-pip", folder / "env")
    python, pinned = ["--python", folder / "env/bin/python"], ["--quiet", "--constraint", ROOT / "requirements.txt"]
    # uv links the dependencies from its cache. Should it fail, pip installs them.
    subprocess.run([sys.executable, "-m", "uv", "pip", "install", *python, *pinned, "-r", ROOT / "pyproject.toml"])
    run(sys.executable, "-m", "pip", *python, "install", *pinned, source)
    return next(folder.glob("env/lib/*/site-packages/searoom"))


def check(folder, package):
    # File modes do not bind root until it gives up the right to override them.
    plain = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []
    searoom, files = [*plain, str(folder / "env/bin/searoom")], set(package.rglob("*"))
    os.environ.pop("PYTHONPATH", None)
    os.environ.update(SEAROOM_HOME=str(folder / "home"), XDG_CACHE_HOME=str(folder / "cache"))
    for command in ("berth", "approach", "depart"):
        answer = json.loads(run(*searoom, command, "--wind", 35, "--wave-height", 6, "--json", cwd=folder))
        assert answer["verdict"] == "no-go", command
    for station in ("Incheon", "noaa/9414290"):
        assert json.loads(run(*searoom, "tide", "--station", station, "--json", cwd=folder))["extremes"], station
    program = "import searoom; print(searoom.berth(wind='70kn', lang='ko').verdict, searoom.__file__)"
    verdict, place = run(*plain, folder / "env/bin/python", "-c", program, cwd=folder).split()
    assert verdict == "no-go" and Path(place).parent == package and (package / "py.typed").exists()
    (folder / "typed.py").write_text("import searoom\nsearoom.berth(wind=3).verdict.upper()\nsearoom.berth(wnd=3)\n")
    mypy = [sys.executable, "-m", "mypy", "--python-executable", folder / "env/bin/python", "typed.py"]
    findings = subprocess.run(mypy, cwd=folder, capture_output=True, text=True).stdout
    assert 'typed.py:3: error: Unexpected keyword argument "wnd"' in findings and "Found 1 error" in findings, findings
    with serve(folder / "home", searoom, folder) as address, chromium() as browser:
        user = User(browser, address, locale="ko-KR").open("berth?wind=3")
        user.expect_verdicts("go")
        user.expect_text("접안")
        user.expect_no_errors()
        assert b"<svg" in user.download("인쇄용 요약서", folder).read_bytes()
    assert set(package.rglob("*")) == files


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        installed = install(Path(name), next(iter(sys.argv[1:]), None))
        run("chmod", "-R", "a-w", installed)
        check(Path(name), installed)
    print("The installed Searoom gives its verdicts and opens its dashboard.")
