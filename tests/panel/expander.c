// SPDX-License-Identifier: GPL-2.0
/* The port expanders: PCF8574, MCP23008 and MCP23017. */

#include "i2c.h"

/* A port is an output at its level in @high, or has a weak pull-up, or floats. */
static void drive(struct sim_target *target, u16 outputs, u16 high, u16 pulled, u64 now)
{
	struct sim_panel *panel = target->panel;
	u32 driven = 0, host = 0;
	unsigned int port;

	for (port = 0; port < target->model->ports; port++) {
		u32 line = target->lines[port];
		bool output = outputs & BIT(port), up = pulled & BIT(port);

		/* A key is a short to ground whenever someone presses it. */
		if (line >= SIM_KEY && output && high & BIT(port))
			sim_breach(panel, SIM_SHORT);
		/* The panel can overrule a pull-up on its data lines alone. */
		driven |= (output || (up && line >= SIM_RS)) << line;
		host |= (output ? high >> port & 1 : up) << line;
	}
	sim_pins_drive(panel, driven, host, now);
	panel->just_plugged = false;
}

/* What the ports read. Those that nothing else holds are as in @own. */
static u16 sense(struct sim_target *target, u16 own, u64 now)
{
	struct sim_panel *panel = target->panel;
	u32 level = sim_pins_sample(panel, true, now);
	u32 held_low = panel->keys << SIM_KEY | panel->led_holds_port << SIM_LED;
	unsigned int port;
	u16 ports = 0;

	for (port = 0; port < target->model->ports; port++) {
		u32 line = target->lines[port];

		if (!(held_low & BIT(line)))
			ports |= (line < SIM_RS ? level >> line & 1 : own >> port & 1) << port;
	}

	return ports;
}

/* A high port is only a weak pull-up. */
static void pcf_write(struct sim_target *target, u8 byte, u64 now)
{
	target->registers[0] = byte;
	drive(target, ~byte, 0, byte, now);
}

static u8 pcf_read(struct sim_target *target, u64 now)
{
	return sense(target, target->registers[0], now);
}

static void pcf_reset(struct sim_target *target, u64 now)
{
	pcf_write(target, 0xff, now);
}

const struct sim_model sim_pcf8574 = {
	.name = "pcf8574",
	.address = 0x27,
	.ports = 8,
	.reset = pcf_reset,
	.write = pcf_write,
	.read = pcf_read,
};

/*
 * The MCP23017 has each register twice. They are kept as under BANK=0, A before B.
 * Interrupts do nothing.
 */
enum { IODIR, IPOL, IOCON = 5, GPPU, INTF, INTCAP, GPIO, OLAT, MCP_REGISTERS };

#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)

static unsigned int width(const struct sim_target *target)
{
	return target->model->ports / 8;
}

static u16 mcp_get(const struct sim_target *target, unsigned int name)
{
	const u8 *bytes = &target->registers[name * width(target)];

	return width(target) == 2 ? bytes[1] << 8 | bytes[0] : bytes[0];
}

static void mcp_drive(struct sim_target *target, u64 now)
{
	drive(target, ~mcp_get(target, IODIR), mcp_get(target, OLAT), mcp_get(target, GPPU), now);
}

/*
 * Return: the register that the pointer is at, or -1 for none; the pointer then moves on. The
 * datasheet is silent on one beyond the last register. At worst, that wraps at once.
 */
static int mcp_next(struct sim_target *target)
{
	u8 control = mcp_get(target, IOCON), at = target->pointer;
	bool banked = width(target) == 2 && control & IOCON_BANK;
	u8 last = banked ? 0x10 + OLAT : MCP_REGISTERS * width(target) - 1;

	if (!(control & IOCON_SEQOP))
		target->pointer = at < last ? at + 1 : 0;
	else if (width(target) == 2 && !banked)
		target->pointer ^= 1;

	if (at > last || (banked && at % 16 > OLAT))
		return -1;

	return banked ? at % 16 * 2 + at / 16 : at;
}

static void mcp_write(struct sim_target *target, u8 byte, u64 now)
{
	int at, name;

	if (target->opening) {
		target->opening = false;
		target->pointer = byte;
		return;
	}

	at = mcp_next(target);
	name = at / (int)width(target);
	if (at < 0 || name == INTF || name == INTCAP)
		return;
	if (name == IOCON)
		memset(&target->registers[IOCON * width(target)],
		       byte & (width(target) == 2 ? 0xfe : 0x3e), width(target));
	else
		target->registers[name == GPIO ? at + width(target) : at] = byte;
	mcp_drive(target, now);
}

/* An input that floats reads low, so that a key without its pull-up seems to be stuck. */
static u8 mcp_read(struct sim_target *target, u64 now)
{
	u16 inputs = mcp_get(target, IODIR), ports;
	int at = mcp_next(target);

	if (at < 0 || at / width(target) != GPIO)
		return at < 0 ? 0 : target->registers[at];

	ports = (mcp_get(target, OLAT) & ~inputs) | (mcp_get(target, GPPU) & inputs);
	ports = sense(target, ports, now) ^ (mcp_get(target, IPOL) & inputs);

	return ports >> at % width(target) * 8;
}

static void mcp_reset(struct sim_target *target, u64 now)
{
	memset(target->registers, 0xff, width(target));
	mcp_drive(target, now);
}

const struct sim_model sim_mcp23008 = {
	.name = "mcp23008",
	.address = 0x20,
	.ports = 8,
	.reset = mcp_reset,
	.write = mcp_write,
	.read = mcp_read,
};

const struct sim_model sim_mcp23017 = {
	.name = "mcp23017",
	.address = 0x20,
	.ports = 16,
	.reset = mcp_reset,
	.write = mcp_write,
	.read = mcp_read,
};
