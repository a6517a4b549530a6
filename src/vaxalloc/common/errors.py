"""Errors whose message is written for the user, and shown without a traceback."""


class VaxallocError(Exception):
    """Base of every error that vaxalloc raises on purpose."""


class InputError(VaxallocError, ValueError):
    """A file, setting or argument cannot be used."""


class RetrievalError(VaxallocError):
    """An original file cannot be had, or is not the pinned one."""


class SolverError(VaxallocError):
    """A numerical method did not converge, so there is no number to report."""


class NotCheckableError(VaxallocError):
    """These results cannot speak to the question; the message says why."""


class VaxallocWarning(UserWarning):
    """An input looks wrong, though it can be used."""
