# SPDX-License-Identifier: GPL-2.0
"""The shape of the driver, as Documentation/architecture.md gives it."""

import graphlib
import re

from project import BUILD, DRIVER, TOP, files, run

FOLDERS = ["device", "terminal", "panel", "screen", "bus"]
SOURCES = [path for folder in FOLDERS for path in sorted((DRIVER / folder).iterdir())
           if path.suffix in (".c", ".h") and not path.name.endswith(".mod.c")]


def includes(path):
    return [(path.parent / name).resolve()
            for name in re.findall(r'^#include "(.*)"', path.read_text(), re.M)]


def symbols(source, option):
    built = BUILD / "uml/driver" / source.relative_to(TOP).with_suffix(".o")
    return set(run("nm", "-jg", option, built).split())


def uses():
    """For each file, the headers that it includes and the files whose symbols it needs."""
    graph = {path: set(includes(path)) - {DRIVER / "compat.h"} for path in SOURCES}
    code = [path for path in SOURCES if path.suffix == ".c"]
    homes = {name: path for path in code for name in symbols(path, "--defined-only")}
    for path in code:
        graph[path] |= {homes[name] for name in symbols(path, "-u") if name in homes}
    return graph


def test_the_folders_are_those_of_the_manual():
    page = (TOP / "Documentation/architecture.md").read_text()
    assert re.findall(r"^\| `(\w+)/` \|", page, re.M) == FOLDERS
    assert {path.parent.name for path in DRIVER.rglob("*.c")} == {*FOLDERS, "tests"}


def test_each_folder_uses_only_those_below_it():
    assert [(path.name, used.name) for path, all_used in uses().items() for used in all_used
            if FOLDERS.index(used.parent.name) < FOLDERS.index(path.parent.name)] == []


def test_no_file_leads_back_to_itself():
    order = list(graphlib.TopologicalSorter(uses()).static_order())
    assert order.index(DRIVER / "device/worker.c") < order.index(DRIVER / "device/display.c")


def test_few_files_name_the_ws0010():
    naming = [name for name in files(".c", ".h")
              if "tests/" not in name and "ws0010" in (TOP / name).read_text().lower()]
    assert 1 <= len(naming) <= 4, naming
