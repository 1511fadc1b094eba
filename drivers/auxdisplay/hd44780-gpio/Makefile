# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_HD44780_GPIO) += hd44780_gpio.o

# These need little of the kernel: lcdctl and the fuzzer build them too.
hd44780-core := ansi-commands.o bus.o charset.o controller.o escape.o geometry.o \
		heal.o image.o lcd-commands.o panel.o planner.o render.o screen.o \
		terminal.o text.o utf8.o values.o

hd44780_gpio-y := $(hd44780-core) chardev.o config.o display.o ioctl.o pins.o \
		  platform.o settings.o sysfs.o worker.o
