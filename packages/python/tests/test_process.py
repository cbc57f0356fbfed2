"""It behaves as a native package does."""

import os
import pty
import re
import runpy
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

import varblind

X = np.random.default_rng(0).normal(size=(300, 40))
DOCS = Path(os.environ.get("VARBLIND_DOCS", Path(__file__).parents[3] / "docs"))


def total(rows):
    return rows.sum(1) > 0


def engines_of(parent):
    children = Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
    return [child for child in children if is_engine(child)]


def is_engine(process):
    with suppress(OSError):
        return b"bridge" in Path(f"/proc/{process}/cmdline").read_bytes()
    return False


def test_the_models_exception_arrives_with_its_traceback():
    def broken(rows):
        return {}["the model's own"]

    with pytest.raises(KeyError, match="the model's own") as caught:
        varblind.select(X, broken)
    assert caught.traceback[-1].name == "broken"
    assert engines_of(os.getpid()) == []


def test_what_the_model_or_a_plugin_prints_does_no_harm(tmp_path, capfd):
    plugin = '{ name: "loud", searches: [{ id: "none", summary: "None.", create() {} }] }'
    (tmp_path / "plugin.mjs").write_text(f'console.log("from the plugin"); export default {plugin};')

    def loud(rows):
        os.write(1, b"from the model\n")
        return rows[:, 3] > 0

    assert varblind.select(X, loud, target=1, plugins=[tmp_path / "plugin.mjs"]).variables == ["V4"]
    printed = capfd.readouterr()
    assert "from the model" in printed.out
    assert "from the plugin" in printed.err


def test_an_interrupt_gives_the_best_so_far():
    # A shell starts background jobs with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    calls = []

    def interrupting(rows):
        calls.append(len(rows))
        if len(calls) == 12:
            signal.raise_signal(signal.SIGINT)
        return total(rows)

    with pytest.warns(varblind.VarblindWarning, match="Interrupted"):
        result = varblind.select(X, interrupting, size=10, search="exhaustive", time_limit=600)
    assert result.json["stopped"] == "aborted"
    kept = np.isin(result.json["variables"], result.variables)
    assert kept.sum() == 10
    assert result.efficiency == (total(np.where(kept, X, X.mean(0))) == total(X)).mean()
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_progress_shows_on_a_terminal_and_the_engine_ends_with_a_killed_parent():
    terminal, errors = pty.openpty()
    script = "import numpy, varblind; X = numpy.random.rand(300, 60)\n"
    script += "varblind.select(X, lambda rows: rows.sum(1) > 30, size=20, search='exhaustive', time_limit=600)"
    parent = subprocess.Popen([sys.executable, "-c", script], stderr=errors, env={**os.environ, "TERM": "xterm"})
    os.close(errors)
    try:
        assert b"\x1b[K" in os.read(terminal, 1000)
        (engine,) = engines_of(parent.pid)
    finally:
        parent.kill()
        parent.wait()
    deadline = time.monotonic() + 60
    while is_engine(engine) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_engine(engine)


def test_node_is_found_by_its_variable_or_its_lack_is_explained(monkeypatch):
    node = shutil.which(os.environ.get("VARBLIND_NODE", "node"))
    monkeypatch.delenv("VARBLIND_NODE", raising=False)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(varblind.VarblindError, match="Install it"):
        varblind.select(X, total)
    monkeypatch.setenv("VARBLIND_NODE", node)
    assert varblind.score(X[:, :2], total, keep=["V1", "V2"]).efficiency == 1


@pytest.mark.parametrize("page", ["python.md", "../README.md"])
def test_the_manual_prints_what_it_says(page, tmp_path, monkeypatch, capsys):
    code = "\n".join(re.findall(r"```python\n(.*?)```", (DOCS / page).read_text(), re.S))
    shutil.copytree(DOCS / "examples", tmp_path / "docs" / "examples")
    (tmp_path / "page.py").write_text(code)
    monkeypatch.chdir(tmp_path)
    runpy.run_path("page.py")
    said = re.findall(r"# → (.*)", code)
    assert said
    assert [line for line in capsys.readouterr().out.splitlines() if line in said] == said
