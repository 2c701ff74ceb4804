"""Runs commands, and measures their wall time and peak memory."""

import math
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

Words = Sequence[str | Path]


class Failure(Exception):
    """A benchmark cannot go on; the message says why."""


@dataclass(frozen=True)
class Command:
    words: Words
    environment: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


def run(command: Command) -> Run:
    """Runs a command once. One that fails has no time: it ends the benchmarks."""
    words = [str(word) for word in command.words]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        try:
            process = subprocess.Popen(
                words, stdout=output, stderr=errors, env={**os.environ, **command.environment}
            )
        except FileNotFoundError as missing:
            raise Failure(f"{words[0]} was not found. Install it, or skip this suite.") from missing
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            said = (output.read() + errors.read())[-3000:]
            raise Failure(f"{shlex.join(words)} ended with status {process.returncode}:\n{said}")
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Run(seconds, peak_bytes / 1e6, output.read())


def medians(commands: Sequence[Command], repeats: int, patience: float = math.inf) -> list[Run]:
    """Runs the commands in turns, so that a slow spell of the machine falls on all alike.

    One whose first run takes more than `patience` seconds runs only once.
    """
    runs = [[run(command)] for command in commands]
    for _ in range(1, repeats):
        for command, earlier in zip(commands, runs):
            if earlier[0].seconds <= patience:
                earlier.append(run(command))
    return [median(each) for each in runs]


def median(runs: Sequence[Run]) -> Run:
    return Run(
        statistics.median(each.seconds for each in runs),
        statistics.median(each.megabytes for each in runs),
        runs[-1].output,
    )
