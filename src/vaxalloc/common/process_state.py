"""Changing a setting of the whole process for a while, so that it is put back even when threads overlap.

`warnings.catch_warnings` and `matplotlib.rc_context` each restore what they found. If two threads overlap in them, the
later one finds the earlier one's changes, and leaves those behind. So our threads take turns.
The user's own threads do not, which is why `plotting/isolation.py` saves figures in another process when there are any.
"""

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

ONE_THREAD_AT_A_TIME = threading.RLock()


@contextmanager
def ignoring_warnings(message: str = "") -> Iterator[None]:
    """Ignore the warnings whose text starts with this pattern; by default, all."""
    with ONE_THREAD_AT_A_TIME, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message)
        yield
