"""The exceptions and the warning of this package."""


class QoaError(Exception):
    """The base of every exception that qoa raises."""


class InputError(QoaError, ValueError):
    """A graph, a file or an option cannot be used. The message says why."""


class RegressionError(QoaError, AssertionError):
    """A heuristic has failed the check of `regress`."""


class QoaWarning(UserWarning):
    """Something was assumed, or has gone wrong in a part of the work."""
