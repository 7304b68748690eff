"""Prints mir_eval's chord scores as JSON, a line for each two lab files named in the arguments.

The CPU seconds that it took go to standard error.
"""

import json
import sys
import time
import warnings

import mir_eval


def load(path):
    """Leaves out rows of zero length, which some MIREX entries have and which mir_eval refuses."""
    intervals, labels = mir_eval.io.load_labeled_intervals(path)
    lasts = intervals[:, 1] > intervals[:, 0]
    return intervals[lasts], [label for label, keep in zip(labels, lasts) if keep]


warnings.simplefilter("ignore")
for reference, estimate in zip(sys.argv[1::2], sys.argv[2::2]):
    print(json.dumps(mir_eval.chord.evaluate(*load(reference), *load(estimate))))
print(time.process_time(), file=sys.stderr)
