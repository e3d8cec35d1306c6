"""Whole commands and panels on the release's own starter cases, against the release."""

from tests.benchmarks.measure import PRESENT, Figure, at_means

TARGETS = {"fatigue": 1.7, "inspection": 1.5, "joint": 1.5}
NO_SLOWER = ("flaw", "calibration", "composite", "fit", "markov", "steel")


def run(bench):
    fixed = bench.save("fixed.toml", at_means(bench.starter("flaw")))
    for kind in (*TARGETS, *NO_SLOWER):
        bench.save(f"{kind}.toml", bench.starter(kind))
    yield bench.command("`fracrel --help`", "--help")
    yield bench.command("`fracrel run`, deterministic flaw", f"run {fixed}", 1.5)
    for kind in (*TARGETS, *NO_SLOWER):
        name, target = f"`fracrel run`, {kind} starter", TARGETS.get(kind, 1)
        yield bench.command(name, f"run {kind}.toml", target)
    for ending in ("html",) if bench.quick else ("html", "pdf"):
        name = f"`fracrel report`, flaw starter as {ending.upper()}"
        yield bench.command(name, f"report flaw.toml -o flaw.{ending}", 1.5, repeats=2)
    yield bench.task("A panel, from an edit to every figure", "redrawing", fixed, at_least=2)
    yield bench.task("One deterministic flaw, without start-up", "assessing", fixed, 5)
    yield bench.task("The joint starter, without start-up", "assessing", "joint.toml", 2)

    few, many = (bench.timed(PRESENT, "loading", joint(bench, count)) for count in (100, 1000))
    basis = f"{many:.3g} s against {few:.3g} s"
    yield Figure("Loading a joint of 1,000 sites, over 100", many / few, at_most=12, basis=basis)


def joint(bench, count):
    sites = [{"id": f"S{n}", "scfs": [1.5 + n / count, 0.5]} for n in range(count)]
    return bench.save("sites.toml", bench.starter("joint") | {"sites": sites})
