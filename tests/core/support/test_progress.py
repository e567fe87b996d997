import sys
from types import SimpleNamespace

import pytest

from matching_core._support import progress


def work(enabled=True):
    with progress.progress_bar(4, "step", enabled) as reached:
        reached(1)


def test_short_or_quiet_work_writes_nothing(capsys, monkeypatch):
    work()
    monkeypatch.setattr(progress, "DELAY", 0)
    work(enabled=False)
    assert capsys.readouterr() == ("", "")


def test_a_terminal_gets_a_line_that_is_wiped(capsys, monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 0)
    work()
    shown, wiped = filter(None, capsys.readouterr().err.split("\r"))
    assert ("1/4" in shown, wiped) == (True, " " * len(shown))


def test_a_notebook_gets_a_display_that_is_emptied_even_on_an_interrupt(capsys, monkeypatch):
    sent = []
    publisher = SimpleNamespace(publish=lambda data, **how: sent.append((data, how)))
    shell = SimpleNamespace(kernel=None, display_pub=publisher)
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr(progress, "DELAY", 0)

    def interrupted():
        with progress.progress_bar(4, "step", True) as reached:
            reached(1)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    (shown, first), emptied = sent
    assert ("1/4" in shown["text/plain"], first["update"]) == (True, False)
    assert emptied == ({}, first | {"update": True})
    assert capsys.readouterr() == ("", "")
