"""The `qoa serve` of this process, which all its threads share."""

from __future__ import annotations

import atexit
import collections
import contextlib
import itertools
import json
import os
import queue
import subprocess
import sys
import threading
from typing import IO, Any

from qoa import _java
from qoa.errors import InputError

Message = dict[str, Any]
Inbox = queue.SimpleQueue[Message]

_MAX_LINE = 500_000_000
_SECONDS_TO_EXIT = 15


class Server:
    """Sends lines, and puts each line that comes back into the inbox of its request."""

    def __init__(self) -> None:
        # In a group of its own it does not get the terminal's Ctrl-C, and so outlives that.
        self._process = subprocess.Popen(
            [*_java.command(), "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        requests, replies, errors = self._process.stdin, self._process.stdout, self._process.stderr
        assert requests
        assert replies
        assert errors
        self._pipes = (requests, replies, errors)
        self._ids = itertools.count(1)
        self._inboxes: dict[int, Inbox] = {}
        # The collector may close an unfinished `solve_many` while this thread holds the lock.
        self._writing = threading.RLock()
        self._torn = False
        self._errors: collections.deque[bytes] = collections.deque(maxlen=8)
        self.ended: Message | None = None
        self._error_reader = threading.Thread(target=self._keep_errors, args=[errors], daemon=True)
        self._error_reader.start()
        threading.Thread(target=self._deliver, args=[replies], daemon=True).start()

    def expect(self, inbox: Inbox) -> int:
        """The id for a new request."""
        number = next(self._ids)
        self._inboxes[number] = inbox
        if self.ended:
            inbox.put({**self.ended, "id": number})
        return number

    def send(self, lines: str) -> None:
        """If the server has ended, the inboxes are told why."""
        if len(lines) > _MAX_LINE:
            raise InputError("that is over 500 MB of graphs; give fewer, or a folder of files")
        with self._writing, contextlib.suppress(OSError, ValueError):
            # Ctrl-C may have cut the last line short, which must not spoil the next.
            data = memoryview(("\n" * self._torn + lines).encode("ascii"))
            self._torn = True
            while data:
                data = data[self._pipes[0].write(data) :]
            self._torn = False

    def cancel(self, numbers: list[int]) -> None:
        self.send("".join(f'{{"id":"-","method":"cancel","request":{n}}}\n' for n in numbers))

    def _deliver(self, replies: IO[bytes]) -> None:
        start: list[bytes] = []
        while chunk := replies.read(1 << 16):
            *lines, rest = chunk.split(b"\n")
            for line in lines:
                self._route(b"".join([*start, line]) if start else line)
                start.clear()
            if rest:
                start.append(rest)
        code = self._process.wait()
        self._error_reader.join(1)
        said = b"".join(self._errors).decode(errors="replace").strip()[-2000:]
        why = f"qoa's Java process ended with the exit code {code}" + (f":\n{said}" if said else "")
        self.ended = {"error": {"kind": "fault", "message": why}}
        for number, inbox in list(self._inboxes.items()):
            inbox.put({**self.ended, "id": number})
        with self._writing:
            self.abandon()

    def _route(self, line: bytes) -> None:
        try:
            message = json.loads(line)
            number = message.get("for") or message["id"]
        except (ValueError, KeyError, AttributeError):
            # A JVM that cannot start, or crashes, says why on its standard output.
            self._errors.append(line + b"\n")
            return
        if "result" in message or "error" in message:
            inbox = self._inboxes.pop(number, None)
        else:
            inbox = self._inboxes.get(number)
        if inbox is not None:
            inbox.put(message)

    def _keep_errors(self, errors: IO[bytes]) -> None:
        with contextlib.suppress(OSError, ValueError):
            while chunk := errors.read(1 << 12):
                self._errors.append(chunk)

    def close(self) -> None:
        """Gives up all work, and waits for the process to end."""
        self.cancel(list(self._inboxes))
        self._pipes[0].close()
        try:
            self._process.wait(_SECONDS_TO_EXIT)
        except (subprocess.TimeoutExpired, KeyboardInterrupt):
            self._process.kill()
            self._process.wait()

    def abandon(self) -> None:
        """Lets go of the pipes. They are not buffered, so this is safe after a fork."""
        for pipe in self._pipes:
            pipe.close()
        self._process.returncode = self._process.returncode or 0


# By working folder. The first serves all calls that do not depend on that.
_servers: dict[str, Server] = {}
_starting = threading.Lock()


def get(here: bool = False) -> Server:
    """A server, which is started if there is none or it has ended."""
    with _starting:
        for ended in [folder for folder, server in _servers.items() if server.ended]:
            del _servers[ended]
        folder = os.getcwd() if here or not _servers else next(iter(_servers))
        if folder not in _servers:
            _servers[folder] = Server()
        return _servers[folder]


@atexit.register
def _close() -> None:
    for server in list(_servers.values()):
        server.close()


def _forget() -> None:
    """A forked child starts its own. Holding the pipes would keep its parent's from ending."""
    global _starting
    _starting = threading.Lock()
    while _servers:
        _servers.popitem()[1].abandon()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget)
