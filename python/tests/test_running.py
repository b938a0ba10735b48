"""Long runs: threads, Ctrl-C, progress, executors, and the installed command."""

import os
import signal
import subprocess
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest
from distributed import Client, LocalCluster, WorkerPlugin

import fatpoint

#: Each of these points takes a moment, and all of them a long time.
ENDLESS = {"equations": ["exp(x) = 2"], "points": np.full((5000, 1), 0.7), "digits": 3000, "threads": 1}

#: Simple roots, a double one that two points stand for, a point with no root, and one that is not usable.
MIXED = {
    "equations": ["(x^40 - 1)*(x - 3)^2"],
    "points": np.array([3.001, *np.exp(2j * np.pi * np.arange(40) / 40), 100, np.nan, 2.999]).reshape(-1, 1),
}


def test_ctrl_c_stops_a_search_that_runs_beside_other_threads():
    # Only a search that has released the GIL lets this thread send the signal.
    has_begun = threading.Event()
    sender = threading.Thread(target=lambda: has_begun.wait(60) and os.kill(os.getpid(), signal.SIGINT))
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        fatpoint.certify(**ENDLESS, progress=lambda *_: has_begun.set())
    sender.join()
    assert fatpoint.certify(["x - 1"], points=[1]).ok


def test_ctrl_c_stops_a_check(root):
    # Left alone, this check runs to the limit on work, and raises another exception.
    forgery = fatpoint.Certificate.load(root / "proofs/forgeries/format.work.json")
    timer = threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        fatpoint.check(forgery)


def test_progress_reaches_the_end_and_may_stop_the_search(capsys, monkeypatch):
    calls = []
    fatpoint.certify(["x^2 - 2"], points=[1.4, -1.4], threads=1, progress=lambda *counts: calls.append(counts))
    assert calls[-1] == (2, 2)
    with pytest.raises(ZeroDivisionError):
        fatpoint.certify(**ENDLESS, progress=lambda *_: 1 / 0)
    monkeypatch.setattr(fatpoint._settings, "QUIET_SECONDS", -1)
    fatpoint.certify(["x^2 - 2"], points=[1.4], progress=True)
    assert capsys.readouterr().err == "\rfatpoint: 1 of 1\n"


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda count: ProcessPoolExecutor(count, mp_context=get_context("spawn"))]
)
def test_an_executor_gives_the_answer_of_one_machine(pool):
    alone, calls = fatpoint.certify(**MIXED), []
    with pool(2) as executor:
        spread = fatpoint.certify(**MIXED, executor=executor, part_size=7, progress=lambda *done: calls.append(done))
    assert (spread, str(spread), spread.certificate, spread.ok) == (alone, str(alone), alone.certificate, False)
    assert spread.results[0].points == [1, 44] and calls[-1] == (44, 44)


def test_an_executor_takes_files_and_a_timeout():
    Path("two.poly").write_text("variables x\nlet c = 2\nx^2 + c\npoint 1/100 + 1.4*I\npoint NaN\npoint -1.4*I")
    with ThreadPoolExecutor(2) as executor:
        assert fatpoint.certify("two.poly", executor=executor) == fatpoint.certify("two.poly")
        late = fatpoint.certify("two.poly", executor=executor, timeout=1e-9)
    assert (late.certificate, [result.verdict for result in late.results]) == (None, ["undecided"] * 3)


def test_the_parts_of_an_executor_are_not_trusted():
    class Forger(ThreadPoolExecutor):
        def submit(self, function, job):
            return super().submit(lambda: (function(job)[0].replace("1.414", "1.515"), True))

    with Forger(1) as executor, pytest.raises(fatpoint.RefusedError, match="part 1 is refused"):
        fatpoint.certify(["x^2 - 2"], points=[1.4], executor=executor)


def test_a_dask_cluster_survives_the_loss_of_a_worker(tmp_path):
    class KillOnce(WorkerPlugin):
        """Kills the first worker that starts on its third part, while it holds that part."""

        started = 0

        def transition(self, key, start, finish, **_):
            self.started += finish == "executing"
            if self.started == 3:
                try:
                    (tmp_path / "killed").touch(exist_ok=False)
                except FileExistsError:
                    return
                os.kill(os.getpid(), signal.SIGKILL)

    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        client.register_plugin(KillOnce())
        spread = fatpoint.certify(**MIXED, executor=client.get_executor(), part_size=4)
    assert (tmp_path / "killed").exists()
    assert spread == fatpoint.certify(**MIXED)
    assert fatpoint.check(spread.certificate, against=MIXED["equations"]).distinct == 41


def test_the_command_has_the_exit_statuses_of_the_program(root):
    def status(*arguments):
        return subprocess.run(["fatpoint", *arguments], capture_output=True).returncode

    assert status("--version") == 0
    assert status("check", root / "proofs/forgeries/krawczyk.contraction.json") == 1
    assert status("check", "missing.json") == status("no-such-command") == 2
