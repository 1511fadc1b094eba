# SPDX-License-Identifier: GPL-2.0
"""An emulated PC that boots Debian 13, with a simulated 20x4 at 0x27 on I2C bus 1."""

import json
import re
import shlex
import socket
import subprocess
import time

from glass import State
from project import MACHINES, clean_copy, run

# Time is the host's, however busy that is. Only a failing test waits this long.
PATIENCE = 180
DRIVER = "/sys/bus/platform/drivers/lcd-sim"
PANEL = "/sys/kernel/debug/lcd-sim/lcd-sim"
COMMAND_LINE = ("root=/dev/vda rw console=ttyS0 loglevel=5 panic=-1 mitigations=off "
                "cryptomgr.notests no_timer_check systemd.show_status=0 lsm=capability audit=0 "
                # So that keys can come by USB only.
                "i8042.nokbd "
                # QEMU translates code anew for each address at which it runs.
                "norandmaps init_on_alloc=0")


class Pc:
    """`install` runs as root in a copy of the project, ~user/source, before the disk is made."""

    def __init__(self, folder, install):
        self.folder = folder
        self.qemu = None
        (folder / "source").mkdir()
        clean_copy(folder / "source")
        system = run(MACHINES / "pc-system").splitlines()[-1]
        self.installed = run(MACHINES / "scratch", system, "tests/machines/pc-disk", install,
                             env={"OUT": str(folder)})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.pull_the_cord()
        (self.folder / "disk").unlink()

    def boot(self, plugged=True, options="", devices=()):
        """Returns once systemd has no job left. `options` are the kernel's, `devices` QEMU's."""
        assert not self.qemu
        ours, theirs = socket.socketpair()
        monitor, qemus = socket.socketpair()
        with ours, theirs, monitor, qemus:
            self.qemu = subprocess.Popen([
                "qemu-system-x86_64", "-nodefaults", "-display", "none", "-no-reboot", "-m", "512",
                "-kernel", "kernel", "-initrd", "initrd",
                "-append", f"{COMMAND_LINE} {'modules_load=lcd_sim' * plugged} {options}",
                "-drive", "file=disk,if=virtio,format=raw,cache=unsafe", "-serial", "file:console",
                "-chardev", f"socket,id=shell,fd={theirs.fileno()}", "-serial", "chardev:shell",
                "-chardev", f"socket,id=qmp,fd={qemus.fileno()}", "-mon", "qmp,mode=control",
                *devices], cwd=self.folder, stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno(), qemus.fileno()])
            ours.settimeout(PATIENCE)
            self.line = ours.makefile("rwb")
            monitor.settimeout(PATIENCE)
            self.monitor = monitor.makefile("rwb")
        self.ask_qemu("qmp_capabilities")
        assert self.answer() == "ready"
        self.root("systemctl is-system-running --wait || true")

    def ask_qemu(self, command, **arguments):
        self.monitor.write(json.dumps({"execute": command, "arguments": arguments}).encode())
        self.monitor.flush()
        while "return" not in (reply := json.loads(self.monitor.readline())):
            assert "error" not in reply, reply

    def plug_keyboard(self):
        self.ask_qemu("device_add", driver="qemu-xhci")
        self.ask_qemu("device_add", driver="usb-kbd")
        self.until(lambda: "USB Keyboard" in self.root('echo "$(< /proc/bus/input/devices)"'))

    def type(self, text):
        names = {" ": "spc", "\n": "ret", "\b": "backspace"}
        for key in text:
            # Down and up at once, or a busy host would make the key repeat.
            self.ask_qemu("input-send-event", events=[
                {"type": "key", "data": {"down": down,
                                         "key": {"type": "qcode", "data": names.get(key, key)}}}
                for down in (True, False)])
            time.sleep(0.1)

    def console(self):
        return (self.folder / "console").read_text(errors="replace")

    def answer(self):
        data = b""
        while not data.endswith(b"\0"):
            try:
                more = self.line.read1()
            except OSError:
                more = None
            assert more, f"the guest does not answer:\n{self.console()}"
            data += more
        return data[:-1].decode(errors="replace")

    def send(self, script):
        self.line.write(script.encode() + b"\0")
        self.line.flush()

    def root(self, script):
        """Returns all that the script prints; each of its commands must succeed."""
        self.send(script)
        status, output = self.answer().split(" ", 1)
        assert status == "0", f"{script}\n{output}"
        return output

    def user(self, script):
        """The same as `user`, who may use sudo, with the groups of a new login."""
        return self.root("cd ~user; setpriv --reuid user --regid user --init-groups --reset-env "
                         f"env LANG=C.UTF-8 bash -ec {shlex.quote(script)}")

    def state(self):
        return State(json.loads(self.root(f'echo "$(<{PANEL}/state)"')))

    def text(self):
        return self.state().frame.text()

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.root(
                f"journalctl -b -n 60 --no-hostname; systemctl list-jobs; cat {PANEL}/state || :")
            time.sleep(0.3)

    def expect(self, pattern):
        """Waits until the glass, with a newline between its rows, has a match."""
        self.until(lambda: re.search(pattern, "\n".join(self.text())))

    def settle(self):
        self.root("udevadm settle")
        self.until(lambda: not self.root("systemctl list-jobs --no-legend"))

    def plug(self):
        """Plugs in the adapter, with a panel that has just got power."""
        self.root(f"modprobe lcd_sim; [ -e {DRIVER}/lcd-sim ] || echo lcd-sim > {DRIVER}/bind")

    def unplug(self):
        self.check()
        self.root(f"echo lcd-sim > {DRIVER}/unbind")

    def check(self):
        """Fails after a breach of the panel's timing, or a warning of the kernel's."""
        report = self.root(f"[ ! -e {PANEL} ] || cat {PANEL}/state")
        assert not report or json.loads(report)["breaches"] == {}
        self.check_console()

    def check_console(self):
        # A busy host makes the kernel grumble about its clocks, so not each line counts.
        assert not re.search(r"WARNING|BUG|Oops|Call Trace|(hd44780|lcd.sim)(?!.*taint)",
                             self.console()), self.console()

    def shut_down(self, verb="poweroff"):
        """Returns the last state of the panel, if it is plugged in."""
        self.send(f"systemctl {verb}")
        self.qemu.wait(PATIENCE)
        self.pull_the_cord()
        self.check_console()
        report = "".join(re.findall(r"last state: (.*)", self.console()))
        state = State(json.loads(report)) if report else None
        assert not state or state.breaches == {}
        return state

    def reboot(self, **how):
        state = self.shut_down("reboot")
        self.boot(**how)
        return state

    def pull_the_cord(self):
        if self.qemu:
            self.qemu.kill()
            self.qemu.wait()
            self.line.close()
            self.monitor.close()
            self.qemu = None
