"""The exceptions of this package."""


class QoaError(Exception):
    """The base of every exception that qoa raises."""
