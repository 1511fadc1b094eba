#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Shows the IP address or the temperature, and asks before it powers off. Back ends it.
# Its arguments, such as --keys rotary@4 --keys button@16, go to lcdctl.

sensor=/sys/class/thermal/thermal_zone0/temp

while :; do
	choice=$(lcdctl menu "$@" Address Temperature "Power off") || exit $(($? != 3))
	case $choice in
	Address) text=$(ip -o address show up scope global | awk -F '[ /]+' '{ print $4; exit }') ;;
	Temperature) text=$(awk '{ printf "%.0f°C", $1 / 1000 }' $sensor 2>/dev/null) ;;
	*)
		[ "$(lcdctl menu "$@" --timeout 10000 "No, stay on" "Yes, power off")" = \
			"Yes, power off" ] && exec poweroff
		continue
		;;
	esac
	# A menu of one item shows it on any panel, until the next key but up or down.
	lcdctl menu "$@" --timeout 10000 "${text:-none}" >/dev/null
done
