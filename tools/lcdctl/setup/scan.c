// SPDX-License-Identifier: GPL-2.0
/* scan */

#include <string.h>
#include <unistd.h>

#include "display/driver.h"
#include "os/error.h"
#include "wiring/adapter.h"
#include "wiring/header.h"
#include "wiring/wiring.h"
#include "commands.h"
#include "scan.h"

#define NEXT		"        "
#define INSTEAD		"for a backpack run 'sudo lcdctl --i2c %d test', and if nothing answers " \
			"add --addr 0x3f; for a Grove or Waveshare add --controller aip31068"

static const char *bus_name;

/* Return: how many addresses are taken, or -1 if the adapter cannot ask safely. */
int scan_bus(int bus, enum answer answers[ADDRESSES])
{
	int address, count = 0, fd = adapter_open(bus, true);

	for (address = 0; address < ADDRESSES && count >= 0; address++) {
		answers[address] = is_display_address(address) ? adapter_probe(fd, address) :
								 ANSWER_NO;
		count = answers[address] == ANSWER_UNKNOWN ? -1 :
			count + (answers[address] != ANSWER_NO);
	}
	close(fd);

	return count;
}

/* Return: how many boards may be at @address. Those that are read come last. */
size_t list_candidates(int bus, int address, struct candidate list[MAX_CANDIDATES])
{
	const struct hd44780_variant *variant;
	bool low = address <= BACKPACK_ADDRESS;
	struct candidate *next = list;

	memset(list, 0, MAX_CANDIDATES * sizeof(*list));
	for (variant = hd44780_variants; address == PORT_ADDRESS && variant->name; variant++) {
		if (!variant->i2c_port)
			continue;
		snprintf(next->title, sizeof(next->title), "the controller %s", variant->name);
		snprintf(next->options, sizeof(next->options), "--controller %s", variant->name);
		next++;
	}

	snprintf(next->title, sizeof(next->title), "a PCF8574%s backpack%s", low ? "" : "A",
		 address == PORT_ADDRESS ? " (this locks a Grove until you cycle its power)" : "");
	snprintf(next->options, sizeof(next->options), "--addr %#x", address);
	next++;

	if (low && adapter_path(bus)) {
		*next++ = (struct candidate) { "an MCP23008 backpack", .overlay = "mcp23008" };
		*next++ = (struct candidate) { "a Pi Plate", .overlay = "piplate" };
	}

	return next - list;
}

void print_owned(int bus, int address)
{
	const char *node = display_of(I2C_DEVICES "%d-%04x", bus, address);

	printf("%#x  belongs to %s%s%s\n", address, adapter_owner(bus, address),
	       node ? ", as " : "", node ?: "");
	if (node)
		printf(NEXT "lcdctl -d %s test\n", node);
}

void print_candidate(int bus, int address, const struct candidate *candidate)
{
	if (!candidate->overlay) {
		printf("%s:\n" NEXT "sudo lcdctl --i2c %d %s test\n", candidate->title, bus,
		       candidate->options);
		return;
	}

	printf("%s, for which config.txt needs:\n", candidate->title);
	printf(NEXT "dtoverlay=hd44780-%s,addr=%#x\n", candidate->overlay, address);
	if (bus != HEADER_I2C_BUS)
		printf(NEXT "dtparam=i2c-path=%s\n", adapter_path(bus));
}

static void print_found(int bus, int address)
{
	struct candidate list[MAX_CANDIDATES];
	size_t i, count = list_candidates(bus, address, list);

	printf("%#x  ", address);
	for (i = 0; i < count; i++) {
		fputs(i ? "      or " : "may be ", stdout);
		print_candidate(bus, address, &list[i]);
	}
}

static int run_scan(int argc, char **argv)
{
	int bus = bus_name ? adapter_find(bus_name) : HEADER_I2C_BUS;
	enum answer answers[ADDRESSES];
	int address, count;
	bool found = false;

	if (!bus_name && !is_raspberry_pi())
		die("there is no Raspberry Pi header here: name a bus with --i2c; " LIST_BUSES);

	count = scan_bus(bus, answers);
	if (count < 0)
		die(CANNOT_SCAN ": " INSTEAD, bus, bus);
	if (!count)
		die(NO_ANSWER, bus);

	for (address = 0; address < ADDRESSES; address++) {
		if (answers[address] == ANSWER_OWNED)
			print_owned(bus, address);
		else if (answers[address] == ANSWER_YES)
			print_found(bus, address);
		found |= answers[address] == ANSWER_YES;
	}
	if (found)
		puts(MIND_SENSORS);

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
