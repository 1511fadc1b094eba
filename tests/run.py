# SPDX-License-Identifier: GPL-2.0
"""Runs each test file, those in system/ in a guest of their own, and adds up the results."""

import collections
import json
import os
import queue
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TOP = Path(__file__).resolve().parents[1]
RESULTS = TOP / "build/results"
LEAKS = TOP / "tests/system/test_leaks.py"
# tests/host/test_install.py runs it, once it has installed the product.
INSTALLED = TOP / "tests/system/installed/test_installed.py"
COVERED = TOP / "build/uml/coverage"
COVERAGE_GOAL = 95
PARTS = {"test": ["checks", "system"], "test-hosts": ["host"], "coverage": ["system"]}
# These start first, so that no CPU is left to wait for one of them at the end.
LONGEST = ["boot", "install", "kernels", "storms", "setup", "saved", "lint"]
FREE_CPUS = queue.SimpleQueue()


def run_file(path):
    """Returns whether each of its tests passed, by name."""
    out = RESULTS / path.relative_to(TOP / "tests").with_suffix("")
    out.mkdir(parents=True)
    command = [sys.executable, "-m", "pytest", path]
    cpu = FREE_CPUS.get()
    if path.is_relative_to(LEAKS.parent):
        # The guest's kernel and its programs take turns, which is a third faster on one CPU.
        command = ["taskset", "-c", str(cpu), TOP / "tests/machines/uml", *command, LEAKS]
        # That a leak would show is a matter of the kernel, so one guest can tell for all.
        if path.stem != "test_model":
            command += ["-k", "not test_a_leak_would_show"]

    start = time.monotonic()
    run = subprocess.run(command, cwd=TOP, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
                         env=os.environ | {"OUT": str(out), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"})
    FREE_CPUS.put(cpu)
    (out / "log").write_text(run.stdout)
    (out / "results").touch()

    tests = {}
    for line in (out / "results").read_text().splitlines():
        outcome, name = line.split(" ", 1)
        tests[name] = tests.get(name, True) and outcome == "passed"
    if not tests or (run.returncode and all(tests.values())):
        tests[f"{path} runs to its end"] = False

    well = all(tests.values())
    print(f"{'' if well else run.stdout}{'ok' if well else 'FAILED':6} "
          f"{str(path.relative_to(TOP)):44} {len(tests):4} tests {time.monotonic() - start:5.0f} s",
          flush=True)
    return tests


def report_coverage():
    """Prints the lines that no guest has reached. Returns whether they are few enough."""
    reached = collections.defaultdict(dict)
    for counts in RESULTS.rglob("*.gcda"):
        [notes] = COVERED.rglob(f"{counts.stem}.gcno")
        shutil.copy(notes, counts.parent)
        report = subprocess.run(["gcov", "--json-format", "--stdout", counts], check=True,
                                capture_output=True).stdout
        for source in json.loads(report)["files"]:
            if "/hd44780-gpio/" in source["file"] and "/drivers/auxdisplay/" in source["file"]:
                lines = reached[Path(source["file"]).name]
                for line in source["lines"]:
                    lines[line["line_number"]] = lines.get(line["line_number"]) or line["count"] > 0

    for name, lines in sorted(reached.items()):
        missed = " ".join(str(number) for number in sorted(lines) if not lines[number])
        print(f"{name:18} {sum(lines.values()):4} of {len(lines):4}  {missed}")
    hits = [hit for lines in reached.values() for hit in lines.values()]
    print(f"{sum(hits)} of {len(hits)} lines reached: {100 * sum(hits) / len(hits):.1f}%")
    return 100 * sum(hits) >= COVERAGE_GOAL * len(hits)


def main(part, *names):
    coverage = part == "coverage"
    paths = [path for folder in PARTS[part]
             for path in sorted(TOP.glob(f"tests/{folder}/**/test_*.py"))
             if path not in (LEAKS, INSTALLED)]
    paths.sort(key=lambda path: path.stem.removeprefix("test_") not in LONGEST)
    if coverage:
        os.environ["DRIVER"] = str(COVERED)
    if names:
        paths = [path for path in paths if path.stem.removeprefix("test_") in names]
        if len(paths) != len(names):
            sys.exit(f"a name in ONLY is not that of a test_NAME.py in {' or '.join(PARTS[part])}")

    for folder in PARTS[part]:
        shutil.rmtree(RESULTS / folder, ignore_errors=True)
    tests = {}
    for cpu in os.sched_getaffinity(0):
        FREE_CPUS.put(cpu)
    with ThreadPoolExecutor(FREE_CPUS.qsize()) as pool:
        for results in pool.map(run_file, paths):
            tests |= {name: tests.get(name, True) and well for name, well in results.items()}

    enough = not coverage or report_coverage()
    failed = list(tests.values()).count(False)
    print(f"{len(tests) - failed} passed, {failed} failed")
    sys.exit(bool(failed) or not enough)


if __name__ == "__main__":
    main(*sys.argv[1:])
