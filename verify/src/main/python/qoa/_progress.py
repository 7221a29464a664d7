"""The progress bar, which needs tqdm."""

from __future__ import annotations

import sys
import time
from typing import Any

from qoa.errors import QoaError

_SECONDS_BEFORE_SHOWN = 1


class Progress:
    """With None, it shows on a terminal or in a notebook, if tqdm is there. Quick work has none."""

    def __init__(self, wanted: bool | None) -> None:
        self._asked = bool(wanted)
        self.wanted = _has_watcher() if wanted is None else wanted
        self._start = time.monotonic()
        self._bar: Any = None
        self._done = 0
        self._total: int | None = None
        self._state = ""

    def show(self, done: int | None = None, total: int | None = None, state: str = "") -> None:
        """Takes a count of cases, or the state of one search, or only lets the clock run."""
        self._done, self._total = done or self._done, total or self._total
        self._state = state or self._state
        if self.wanted and time.monotonic() - self._start >= _SECONDS_BEFORE_SHOWN:
            if self._bar is None:
                self._open()
            if self._bar is not None:
                counts = self._done or self._total
                self._bar.bar_format = None if counts else "{desc}: {elapsed}{postfix}"
                self._bar.total = self._total
                self._bar.set_postfix_str(self._state, refresh=False)
                self._bar.update(self._done - self._bar.n)

    def _open(self) -> None:
        try:
            from tqdm import tqdm
        except ImportError:
            self.wanted = False
            if self._asked:
                raise QoaError("a progress bar needs tqdm; install it, or omit progress=") from None
            return
        # A notebook would keep an empty red box for standard error.
        to = sys.stdout if "ipykernel" in sys.modules else sys.stderr
        self._bar = tqdm(
            desc="qoa", file=to, initial=self._done, miniters=0, leave=False, delay=0.01
        )

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _has_watcher() -> bool:
    return "ipykernel" in sys.modules or getattr(sys.stderr, "isatty", bool)()
