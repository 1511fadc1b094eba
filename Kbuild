# SPDX-License-Identifier: GPL-2.0
# Builds the driver outside a kernel tree, with the module in this folder.

driver := drivers/auxdisplay/hd44780-gpio

CONFIG_HD44780_GPIO := m
include $(src)/$(driver)/Makefile

hd44780_gpio-y := $(addprefix $(driver)/,$(hd44780_gpio-y))
ccflags-y += -I$(src)/include/uapi
