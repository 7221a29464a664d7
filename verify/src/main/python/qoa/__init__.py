"""Exact solver and verification harness for deadline-constrained data aggregation."""

# The `qoa` command and the checker load this file too, so it must not import NetworkX.
from qoa.errors import QoaError

__all__ = ["QoaError", "__version__"]

__version__ = "0.3.0"
