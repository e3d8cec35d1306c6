"""A cluster of our own on 127.0.0.1, whose workers cannot see the batch's folder."""

import json
import subprocess
import sys
import time

import pytest
from distributed import Client

import fracrel
from fracrel._base import parallel as sharing
from fracrel._base.errors import BuildError
from fracrel._base.progress import watch
from fracrel.batch import cluster, use_workers
from fracrel.reliability import LogNormal, Problem, monte_carlo

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
REGISTER = "id,length [mm]\n" + "".join(f"W{n},{10 + n / 4}\n" for n in range(12)) + "bad,-1\n"


@pytest.fixture
def dask(tmp_path_factory):
    """The address of a scheduler, and the processes of its two workers."""
    folder, processes = tmp_path_factory.mktemp("cluster"), []

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        processes.append(subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL))

    try:
        start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        address, deadline = None, time.monotonic() + 120
        while address is None:
            assert processes[0].poll() is None and time.monotonic() < deadline
            try:
                address = json.loads((folder / "scheduler.json").read_text())["address"]
            except (OSError, ValueError):
                time.sleep(0.1)
        assert address.startswith("tcp://127.0.0.1:")
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", ".")
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_results_through_the_loss_of_workers(
    assess, dask, random_case, tmp_path, monkeypatch, capfd
):
    address, (scheduler, first, second) = dask
    on_cluster = {"workers": None, "scheduler": address}
    assess(REGISTER, "here.csv", random_case)

    def kill_one(label, fraction):
        if fraction > 0:
            first.kill()

    with watch(kill_one):
        assess(REGISTER, "cluster.csv", random_case, **on_cluster)
    assert first.wait(timeout=10) != 0
    assert (tmp_path / "cluster.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()

    monkeypatch.setattr(sharing, "_WORTH_STARTING", 0)
    problem = Problem(lambda r: r - 3, {"r": LogNormal(mean=4, cov=0.2)})
    with use_workers(scheduler=address):
        shared = monte_carlo(problem, samples=10**6, seed=1)
    assert shared.pf == monte_carlo(problem, samples=10**6, seed=1).pf

    with monkeypatch.context() as patch, pytest.raises(BuildError, match="another version"):
        patch.setattr(cluster, "code_digest", lambda: "another")
        assess(REGISTER, None, random_case, **on_cluster)

    second.kill()
    monkeypatch.setattr(cluster, "PATIENCE_S", 1)
    with pytest.raises(BuildError, match="has had no workers"):
        assess(REGISTER, None, random_case, **on_cluster)

    monkeypatch.setattr(cluster, "PATIENCE_S", 60)
    with pytest.raises(BuildError, match="was lost"), watch(lambda *_: scheduler.kill()):
        assess(REGISTER, None, random_case, **on_cluster)
    assert "Traceback" not in capfd.readouterr().err


@pytest.mark.parametrize("workers", [2, None])
def test_local_processes_give_the_same_simulation(monkeypatch, workers):
    monkeypatch.setattr(sharing, "_WORTH_STARTING", 0)
    problem = Problem(lambda r: r - 3, {"r": LogNormal(mean=4, cov=0.2)})
    with use_workers(workers):
        shared = monte_carlo(problem, samples=10**6, seed=1)
    assert shared.pf == monte_carlo(problem, samples=10**6, seed=1).pf


def test_an_empty_address_does_not_start_a_cluster():
    with pytest.raises(fracrel.InputError, match="not the address"), use_workers(scheduler=""):
        pass
