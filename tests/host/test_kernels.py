# SPDX-License-Identifier: GPL-2.0
"""The module builds from a clean checkout, with no warning, against each kernel."""

import pytest

from project import MACHINES, attempt, clean_copy, run

STRICT = ["-s", "W=1", "KCFLAGS=-Werror", "CONFIG_DEBUG_INFO_BTF_MODULES="]


def headers(architecture, package):
    return run(MACHINES / "foreign", architecture, package).splitlines()[-1] + "/build"


@pytest.mark.parametrize("architecture, package, release", [
    ("arm64", "linux-headers-arm64", "6.1."), ("armhf", "linux-headers-armmp", "6.1."),
    ("arm64", "linux-headers-6.12-arm64", "6.12."), ("armhf", "linux-headers-6.12-armmp", "6.12.")])
def test_bookworm(tmp_path, architecture, package, release):
    checkout = clean_copy(tmp_path)
    sparse = ["C=1", "CF=-Wsparse-error"] if package == "linux-headers-arm64" else []
    assert run("make", "-C", headers(architecture, package), f"M={checkout}", *STRICT, *sparse,
               "modules") == ""
    [module] = checkout.rglob("*.ko")
    assert module == checkout / "hd44780_gpio.ko"
    assert run("/sbin/modinfo", "-F", "vermagic", module).startswith(release)


def test_the_newest():
    run(MACHINES / "trixie")
    *warnings, release = run(MACHINES / "trixie", "sh", "-ec", f"""
        mkdir /tmp/copy; cp -r Kbuild drivers include /tmp/copy
        make -C /lib/modules/*/build M=/tmp/copy {" ".join(STRICT)} modules
        modinfo -F vermagic /tmp/copy/hd44780_gpio.ko""").splitlines()
    assert warnings == [] and int(release.split(".")[0]) >= 7


def test_missing_headers_are_explained():
    result = attempt("make", "module", "KVER=9.9.9-none")
    assert result.returncode and "sudo apt install linux-headers-9.9.9-none" in result.stdout
