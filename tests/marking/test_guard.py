import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time

import pytest

from grader.marking import processes, worker
from grader.marking.guard import guarded_map

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="the limits are patched by forking")


def act(item):
    match item:
        case "die":
            os._exit(3)
        case "raise":
            raise ValueError(item)
        case "spin":
            while True:
                pass
        case "spin in C":
            re.fullmatch("(a*)*b", "a" * 100)
        case "hoard":
            return len(bytes(4 << 30))
        case "print":
            print("noise", flush=True)
        case "pid":
            return os.getpid()
        case "slow import":
            import slow_library  # noqa: F401
    return item * 2


def run(items, **options):
    return guarded_map(act, items, lambda item: f"gave up on {item}", **options)


@pytest.fixture(autouse=True)
def fresh_workers():
    processes.end_idle_workers()
    yield
    processes.end_idle_workers()


@pytest.fixture(params=["fork", "spawn"])
def either_start(request, monkeypatch):
    if request.param == "spawn":
        monkeypatch.setattr(processes, "_may_fork", lambda: False)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_failure_costs_only_its_own_item(either_start, jobs):
    items = [*range(20), "die", "print", "raise", *range(20), "die"]
    expected = [f"gave up on {item}" if item in ("die", "raise") else item * 2 for item in items]
    assert run(items, jobs=jobs) == expected


@linux_only
@pytest.mark.parametrize("item", ["spin", "spin in C", "hoard"])
def test_an_overrun_is_stopped(monkeypatch, item):
    monkeypatch.setattr(worker, "CPU_SECONDS", 0.1)
    monkeypatch.setattr(processes, "_may_fork", lambda: True)
    assert run([1, item, 2]) == [2, f"gave up on {item}", 4]


@linux_only
def test_the_watchdog_stands_in_for_a_missing_cpu_timer(monkeypatch):
    monkeypatch.delattr(signal, "setitimer")
    monkeypatch.setattr(worker, "WALL_SECONDS", 0.5)
    monkeypatch.setattr(processes, "_may_fork", lambda: True)
    assert run(["spin in C", 2]) == ["gave up on spin in C", 4]


@linux_only
def test_importing_is_not_charged_to_the_item(monkeypatch, tmp_path):
    burn = "import time\nend = time.process_time() + 0.3\nwhile time.process_time() < end: pass\n"
    (tmp_path / "slow_library.py").write_text(burn)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(worker, "CPU_SECONDS", 0.1)
    monkeypatch.setattr(processes, "_may_fork", lambda: True)
    assert run(["slow import"]) == ["slow import" * 2]


@pytest.mark.parametrize("count, jobs, workers", [(50, None, 1), (50, 2, 2), (3000, 1, 1)])
def test_workers_are_added_only_when_asked_for_or_worthwhile(count, jobs, workers):
    assert len(set(run(["pid"] * count, jobs=jobs))) == workers


@linux_only
def test_a_worker_that_dies_idle_costs_nothing():
    [pid] = run(["pid"])
    assert run(["pid"]) == [pid]
    os.kill(pid, signal.SIGKILL)
    assert run([1, 2]) == [2, 4]


def test_progress_counts_every_item():
    calls = []
    run([*range(30), "die"], progress=lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[-1] == (31, 31)


@linux_only
def test_it_works_inside_a_multiprocessing_pool():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(guarded_map, (abs, [-1, "x"], str)) == [1, "x"]


@linux_only
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_ctrl_c_leaves_no_worker_and_no_main_guard_is_needed(tmp_path, method):
    script = tmp_path / "unguarded.py"
    script.write_text(
        f"import multiprocessing, signal, time\nmultiprocessing.set_start_method('{method}')\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from grader.marking.guard import guarded_map\n"
        "print(guarded_map(abs, [-1] * 16, str, jobs=2)[0], flush=True)\n"
        "guarded_map(time.sleep, [60] * 16, str, jobs=2)\n"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, script], start_new_session=True, **pipes) as process:
        assert process.stdout.readline() == b"1\n"
        time.sleep(0.1)
        process.send_signal(signal.SIGINT)
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
