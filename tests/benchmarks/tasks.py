"""Work to time without its start-up. Each task must run in the release too, and returns seconds."""

import itertools
import sys
import time
import timeit

import fracrel


def loading(path):
    fracrel.load(path)
    return min(timeit.repeat(lambda: fracrel.load(path), number=1, repeat=2))


def assessing(path, repeats):
    case = fracrel.load(path)
    return min(timeit.repeat(lambda: fracrel.assess(case).to_dict(), number=1, repeat=int(repeats)))


def assessing_once(path):
    """In CPU time, less that of the idle threads of NumPy, for a case that takes seconds."""
    case, start = fracrel.load(path), time.thread_time()
    fracrel.assess(case).to_dict()
    return time.thread_time() - start


def redrawing(path):
    """From an edit in a panel until every figure is ready to be sent to the browser."""
    panel = fracrel.panel(fracrel.load(path))
    box = panel._form.find("stress.membrane").fixed.entry
    times = []
    for stress in itertools.islice(itertools.count(float(box.value) + 1), 5):
        panel._worker.wait()
        start = time.perf_counter()
        box.value = f"{stress:g}"
        panel._worker.wait()
        times.append(time.perf_counter() - start)
    assert panel.result.case.stress.membrane.value == stress
    return min(times)


if __name__ == "__main__":
    from contextlib import redirect_stdout

    with redirect_stdout(sys.stderr):
        taken = globals()[sys.argv[1]](*sys.argv[2:])
    print(taken)
