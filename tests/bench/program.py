"""Running fermiscope from a benchmark, and printing what it measured."""

import argparse
import json
import os
import platform
import subprocess
from collections.abc import Iterable
from pathlib import Path


class BenchError(Exception):
    """A measurement could not be made, or its result was wrong."""


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--build", type=Path, default=Path.cwd(), help="the build tree")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="holds tsplib/")
    return parser


def output_of(*command: object) -> bytes:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, stdin=subprocess.DEVNULL, check=False)
    if done.returncode != 0:
        cause = done.stderr.decode(errors="replace").strip() or f"status {done.returncode}"
        raise BenchError(f"{' '.join(words)}: {cause}")
    return done.stdout


def json_of(*command: object) -> dict:
    return json.loads(output_of(*command))


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
    names = [line.split(":", 1)[1].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.machine()}, {len(os.sched_getaffinity(0))} cores"


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def print_heading(*titles: str) -> None:
    print_row(titles)
    print("|" + "---|" * len(titles), flush=True)
