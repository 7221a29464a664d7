"""The `qoa` command."""

from __future__ import annotations

import os
import signal
import sys

from qoa import _java
from qoa.errors import QoaError


def main() -> int:
    """Hands the arguments to Java, which takes this process's place where the system allows."""
    script = None if sys.argv[0].endswith(".py") else sys.argv[0]
    try:
        words = _java.command(launcher=script, terminal=os.isatty(2)) + sys.argv[1:]
        if sys.platform == "win32":
            import subprocess

            # Java gets Ctrl-C too, and needs time to save its work.
            signal.signal(signal.SIGINT, lambda number, frame: None)
            return subprocess.call(words)
        # Python ignores these, and the programs that Java starts would inherit that.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execvp(words[0], words)
    except (QoaError, OSError) as error:
        print(f"qoa: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
