# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the scripts that prepare a test machine.

CACHE=${HD44780_CACHE:-${XDG_CACHE_HOME:-~/.cache}/hd44780-gpio}
mkdir -p "$CACHE"

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# step TITLE COMMAND...: shows a sign of life, and the output only on failure.
step() {
	local title=$1 log pid start=$SECONDS next=20

	shift
	log=$(mktemp)
	say "$title ..."
	"$@" >"$log" 2>&1 </dev/null &
	pid=$!
	while kill -0 $pid 2>/dev/null; do
		sleep 0.2
		if ((SECONDS - start >= next)); then
			say "  $next s: $(tail -n 1 "$log" | cut -c 1-70)"
			next=$((next + 20))
		fi
	done
	if ! wait $pid; then
		tail -n 40 "$log" >&2
		die "$title: failed, see $log"
	fi
	rm -f "$log"
}

# need PACKAGE...: installs those that are missing.
need() {
	local package missing=()

	for package; do
		dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	# Asks for a password now, while there is a terminal to ask on.
	as_root true
	# One unreachable source fails the update, yet may not matter to the install.
	step "Updating the package lists" as_root sh -c 'apt-get update || true'
	step "Installing ${missing[*]}" as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}"
}

# lock NAME: holds a lock on that part of the cache until the script ends.
lock() {
	exec 9>"$CACHE/$1.lock"
	flock 9
}
