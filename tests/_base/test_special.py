"""The quick import of SciPy's functions must leave NumPy as it found it."""

import subprocess
import sys

SCRIPT = """
import sys, numpy
from fracrel._base.special import ndtr
assert ndtr(0.0) == 0.5 and "numpy.f2py" not in sys.modules
assert numpy.f2py.__name__ == "numpy.f2py"
"""


def test_f2py_is_not_imported_and_can_still_be_used():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
