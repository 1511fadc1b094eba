// SPDX-License-Identifier: GPL-2.0
/* scan */

#include <string.h>

#include "display/driver.h"
#include "os/error.h"
#include "wiring/adapter.h"
#include "wiring/header.h"
#include "wiring/wiring.h"
#include "commands.h"

#define ADDRESSES	0x80
#define NEXT		"        "
#define INSTEAD		"for a backpack run 'sudo lcdctl --i2c %d test', and if nothing answers " \
			"add --addr 0x3f; for a Grove or Waveshare add --controller aip31068"

static const char *bus_name;

static void print_owned(int bus, int address)
{
	const char *node = display_of(I2C_DEVICES "%d-%04x", bus, address);

	printf("%#x  belongs to %s%s%s\n", address, adapter_owner(bus, address),
	       node ? ", as " : "", node ?: "");
	if (node)
		printf(NEXT "lcdctl -d %s test\n", node);
}

static void print_overlay(const char *board, const char *overlay, int bus, int address)
{
	printf("      or %s, for which config.txt needs:\n", board);
	printf(NEXT "dtoverlay=hd44780-%s,addr=%#x\n", overlay, address);
	if (bus != HEADER_I2C_BUS)
		printf(NEXT "dtparam=i2c-path=%s\n", adapter_path(bus));
}

static void print_found(int bus, int address)
{
	const struct hd44780_variant *variant;
	bool low = address <= BACKPACK_ADDRESS;
	const char *lead = "may be";

	/* A backpack's test reads the chip, so it comes last. */
	printf("%#x  ", address);
	for (variant = hd44780_variants; address == PORT_ADDRESS && variant->name; variant++) {
		if (!variant->i2c_port)
			continue;
		printf("%s the controller %s:\n" NEXT "sudo lcdctl --i2c %d --controller %s test\n",
		       lead, variant->name, bus, variant->name);
		lead = "      or";
	}
	printf("%s a PCF8574%s backpack%s:\n", lead, low ? "" : "A",
	       address == PORT_ADDRESS ? " (this locks a Grove until you cycle its power)" : "");
	printf(NEXT "sudo lcdctl --i2c %d --addr %#x test\n", bus, address);

	if (low && adapter_path(bus)) {
		print_overlay("an MCP23008 backpack", "mcp23008", bus, address);
		print_overlay("a Pi Plate", "piplate", bus, address);
	}
}

static int run_scan(int argc, char **argv)
{
	int bus = bus_name ? adapter_find(bus_name) : HEADER_I2C_BUS;
	int fd, address, found = 0, owned = 0;
	enum answer answers[ADDRESSES];

	if (!bus_name && !is_raspberry_pi())
		die("there is no Raspberry Pi header here: name a bus with --i2c; " LIST_BUSES);

	fd = adapter_open(bus, true);
	for (address = 0; address < ADDRESSES; address++) {
		answers[address] = is_display_address(address) ? adapter_probe(fd, address) :
								 ANSWER_NO;
		if (answers[address] == ANSWER_UNKNOWN)
			die("I2C bus %d cannot send an address alone, so no scan is safe: " INSTEAD,
			    bus, bus);
		found += answers[address] == ANSWER_YES;
		owned += answers[address] == ANSWER_OWNED;
	}
	if (!found && !owned)
		die("no display answers on I2C bus %d: check its power, SDA and SCL; " CYCLE_GROVE,
		    bus);

	for (address = 0; address < ADDRESSES; address++) {
		if (answers[address] == ANSWER_OWNED)
			print_owned(bus, address);
		else if (answers[address] == ANSWER_YES)
			print_found(bus, address);
	}
	if (found)
		puts("Sensors use these addresses too, and a test writes: check the board's chip.");

	return EXIT_SUCCESS;
}

static const struct opt options[] = {
	{ "--i2c", opt_adapter, &bus_name, .since = RELEASE_1_1 },
	{ }
};

const struct command scan_command = {
	.name = "scan",
	.usage = "[--i2c BUS]",
	.summary = "look for displays on I2C (a Pi's header)",
	.run = run_scan,
	.options = { options },
};
