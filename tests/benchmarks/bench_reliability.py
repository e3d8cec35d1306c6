"""The solvers beside OpenTURNS in one process, and the default estimator on twenty seeds."""

import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import openturns as ot

from fracrel.reliability import failure_probability, form, monte_carlo
from fracrel.validation.reliability_benchmarks.problems import BENCHMARKS
from tests.benchmarks.measure import Figure, seconds, speed_up
from tests.reliability.cracked_plate import peer_analysis, peer_event, peer_marginals, plate
from tests.reliability.hard_problems import HARD

SEEDS = range(20)
MEMORY = """
from fracrel.reliability import monte_carlo
from tests.benchmarks.measure import peak_memory
from tests.reliability.cracked_plate import plate
monte_carlo(plate(), samples=10**8)
print(peak_memory())
"""


def run(bench):
    ot.TBB.Disable()
    yield from form_rates()
    yield from sampling_rates()
    if not bench.quick:
        yield from resources()
        yield from accuracy()


def form_rates():
    stresses = np.linspace(150, 300, 1000)

    def theirs():
        for stress in stresses[::20]:
            peer_analysis(ot.FORM, peer_event(ot.JointDistribution(peer_marginals(stress))))

    peer = seconds(theirs)
    single = seconds(lambda: [form(plate(stress)) for stress in stresses[::20]])
    batch = seconds(lambda: form(plate(stresses)), repeats=10)
    yield speed_up("FORM, 50 cases one at a time, over OpenTURNS", peer, single)
    yield speed_up("FORM, a batch of 1,000, over OpenTURNS", 20 * peer, batch, 100, ", scaled,")


def sampling_rates():
    def theirs():
        event = peer_event(ot.JointDistribution(peer_marginals()))
        algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
        algorithm.setBlockSize(10_000)
        algorithm.setMaximumOuterSampling(200)
        algorithm.setMaximumCoefficientOfVariation(0)
        algorithm.run()

    peer, ours = seconds(theirs), seconds(lambda: monte_carlo(plate(), samples=2 * 10**6))
    yield speed_up("Monte Carlo, 2 million samples, over OpenTURNS", peer, ours, 1.3)


def resources():
    peak = subprocess.check_output([sys.executable, "-c", MEMORY], text=True)
    yield Figure("Peak memory for 1e8 samples", float(peak), "MB", at_most=300)

    def simulate(executor=None):
        monte_carlo(plate(), samples=10**8, executor=executor)

    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        two = seconds(lambda: simulate(pool), repeats=2)
    one = seconds(simulate, repeats=2)
    yield speed_up("Monte Carlo, two processes over one", one, two, 1.6)


def accuracy():
    runs = [(b.exact, failure_probability(b.problem, seed=s)) for b in BENCHMARKS for s in SEEDS]
    worst = max(abs(found.pf / exact - 1) for exact, found in runs)
    covered = np.mean([found.interval[0] <= exact <= found.interval[1] for exact, found in runs])
    yield Figure("Worst error, 15 problems and 20 seeds", 100 * worst, "%", at_most=10)
    yield Figure("Intervals that cover the truth", 100 * covered, "%", at_least=90)
    hard = [make() for make in HARD.values()]
    worst = max(abs(failure_probability(problem).pf / exact - 1) for problem, exact in hard)
    yield Figure(f"Worst error, {len(hard)} harder problems", 100 * worst, "%", at_most=10)
