"""How long the viewer takes to answer a key, measured through a pseudo-terminal."""

import fcntl
import os
import pty
import select
import signal
import struct
import termios
import time

from program import BenchError

# ? opens the help, which alone shows this word, and closes it again.
HELP_KEY, HELP_WORD = b"?", b"closes"
PATIENCE = 10.0


def read_for(terminal: int, seconds: float, until: bytes | None = None) -> bool:
    """Drains the terminal; returns True as soon as `until` has appeared."""
    deadline = time.perf_counter() + seconds
    seen = b""
    while (left := deadline - time.perf_counter()) > 0:
        if select.select([terminal], [], [], left)[0]:
            seen += os.read(terminal, 1 << 16)
            if until is not None and until in seen:
                return True
    return False


def key_delays(command: list[str], seconds: float) -> list[float]:
    """Opens the help again and again in a 200×50 terminal, from the first screen on."""
    child, terminal = pty.fork()
    if child == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
        os.execve(command[0], command, os.environ | {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8"})
    delays = []
    try:
        read_for(terminal, PATIENCE, until=b"quit")
        end = time.perf_counter() + seconds
        while (start := time.perf_counter()) < end:
            os.write(terminal, HELP_KEY)
            if not read_for(terminal, PATIENCE, until=HELP_WORD):
                raise BenchError("the viewer did not show its help")
            delays.append(time.perf_counter() - start)
            os.write(terminal, HELP_KEY)
            read_for(terminal, 0.2)
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        os.close(terminal)
    return delays
