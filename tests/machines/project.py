# SPDX-License-Identifier: GPL-2.0
"""The checkout, as the tests on the host see it."""

import os
import shutil
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BUILD = TOP / "build"
MACHINES = TOP / "tests/machines"
DRIVER = TOP / "drivers/auxdisplay/hd44780-gpio"
UNSET = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "OUT")


def attempt(*command, env=None, cwd=TOP, **options):
    clean = {name: value for name, value in os.environ.items() if name not in UNSET}
    return subprocess.run(command, cwd=cwd, env=clean | (env or {}), stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", **options)


def run(*command, **options):
    """Returns all that it prints; it must succeed."""
    result = attempt(*command, **options)
    assert result.returncode == 0, result.stdout
    return result.stdout


def files(*suffixes):
    """The project's own files, relative to the top: all, or those with these suffixes."""
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")
    found = [name for name in names
             if (TOP / name).is_file() and (not suffixes or name.endswith(suffixes))]
    assert found
    return found


def clean_copy(folder):
    for name in files():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(TOP / name, folder / name)
    return folder


def unpacked(name):
    """The folder of a package that is fetched, and not installed."""
    return Path(run(MACHINES / "foreign", name).splitlines()[-1])
