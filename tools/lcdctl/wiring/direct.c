// SPDX-License-Identifier: GPL-2.0
/*
 * Direct mode: the driver's own core, on a bus from user space. It never reads
 * the panel, as it cannot know that the panel's levels are safe.
 */

#include "panel/panel.h"
#include "screen/text.h"
#include "adapter.h"
#include "direct.h"
#include "wiring.h"

static struct {
	const struct wiring *wiring;
	struct chip chip;
	struct hd44780_screen screen;
	struct hd44780_panel panel;
} direct;

void direct_open(const struct wiring *wiring)
{
	struct hd44780_bus *bus;

	direct.wiring = wiring;
	if (on_i2c(wiring)) {
		bus = direct_i2c_bus(wiring);
	} else {
		chip_open(&direct.chip, wiring);
		bus = direct_gpio_bus(wiring, &direct.chip);
	}

	hd44780_screen_init(&direct.screen, &wiring->geo, wiring->charset);
	direct.screen.contrast = wiring->bus.variant->contrast;
	hd44780_panel_init(&direct.panel, bus, &wiring->geo);
	hd44780_panel_powered(&direct.panel);
}

void direct_put(const struct hd44780_text *field)
{
	if (hd44780_text_place(&direct.screen, field))
		die("the text does not fit the display");
}

void direct_sync(void)
{
	hd44780_panel_render(&direct.panel, &direct.screen, false);
	errno = -hd44780_panel_update(&direct.panel);
	if (errno && on_i2c(direct.wiring))
		adapter_failed(direct.wiring, errno);
	if (errno)
		die("cannot set the lines of %s: %m: check the wires to it", direct.chip.path);
}

void direct_print_advice(void)
{
	print_advice(direct.wiring, &direct.chip);
}
