import os
import signal
import threading
import time

import psutil
import pytest

from solver.processes.launch import new_interpreter
from solver.processes.supervisor import ChildProcess, CrashError


@pytest.fixture
def child():
    process = ChildProcess(new_interpreter)
    yield process
    process.kill()


def test_an_error_is_raised_in_the_parent_and_the_child_takes_the_next_call(child):
    with pytest.raises(ValueError, match="invalid literal"):
        child.call(int, "x")
    assert child.call(int, "7") == 7


def test_what_the_child_prints_does_not_spoil_its_reply(child):
    assert child.call(os.write, 1, b"noise") == 5


def test_a_stream_yields_each_item(child, tmp_path):
    (tmp_path / "sub").mkdir()
    items = child.stream(os.fwalk, tmp_path, poll_seconds=0.01)
    assert [item[0] for item in items if item] == [str(tmp_path), str(tmp_path / "sub")]


@pytest.mark.parametrize(
    ("call", "ending"), [((os._exit, 3), "exit code 3"), ((signal.raise_signal, signal.SIGKILL), "signal 9")]
)
def test_a_crash_says_how_the_child_ended(child, call, ending):
    with pytest.raises(CrashError, match=ending):
        child.call(*call)
    assert not child.is_alive()


def test_a_kill_from_another_thread_ends_a_waiting_call(child):
    pid = child.call(os.getpid)
    threading.Timer(0.1, child.kill).start()
    with pytest.raises(CrashError):
        child.call(time.sleep, 600)
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
