// SPDX-License-Identifier: GPL-2.0
/* A bus of GPIO lines: nibbles, E pulses, and their set-up and hold times. */

#include <linux/delay.h>
#include <linux/kernel.h>

#include "parallel.h"

/* The worst over all known modules. High covers data set-up, and low the holds. */
#define ADDRESS_SETUP_NS	100
#define ENABLE_HIGH_NS		480
#define ENABLE_LOW_NS		220
#define ENABLE_CYCLE_NS		1200
/* No datasheet limits it, but E need not be high through a Clear or a power-up. */
#define LONGEST_HIGH_NS		100000

#define RS		BIT(HD44780_PIN_RS)
#define RW		BIT(HD44780_PIN_RW)
#define ENABLE(index)	BIT(HD44780_PIN_E1 + (index))

static struct hd44780_parallel *to_pins(struct hd44780_bus *bus)
{
	return container_of(bus, struct hd44780_parallel, bus);
}

static u16 data_pins(const struct hd44780_bus *bus)
{
	return bus->config.wide ? 0xff : 0xf0;
}

static void force(struct hd44780_bus *bus, u16 mask, u16 levels)
{
	struct hd44780_parallel *pins = to_pins(bus);

	pins->levels = (pins->levels & ~mask) | (levels & mask);
	if (mask && !bus->error)
		bus->error = pins->set(pins, mask);
}

static void set(struct hd44780_bus *bus, u16 mask, u16 levels)
{
	force(bus, mask & (to_pins(bus)->levels ^ levels), levels);
}

static void listen_to_data(struct hd44780_bus *bus, bool on)
{
	struct hd44780_parallel *pins = to_pins(bus);

	if (bus->error || pins->listening == on)
		return;

	bus->error = pins->listen(pins, on);
	pins->listening = on || bus->error;
}

static void hold(const struct hd44780_bus *bus, u32 ns)
{
	ndelay(ns + bus->config.delay_ns);
}

/* A change of RS costs one call, so the quickest call is kept as that cost. */
static void force_timed(struct hd44780_bus *bus, u16 mask, u16 levels)
{
	ktime_t start = ktime_get();
	u32 ns;

	force(bus, mask, levels);
	ns = clamp_t(s64, ktime_to_ns(ktime_sub(ktime_get(), start)), 1, NSEC_PER_SEC / 10);
	if (!bus->error)
		bus->turn_ns = min(bus->turn_ns ?: ns, ns);
	hold(bus, ENABLE_CYCLE_NS);
}

static void parallel_reset(struct hd44780_bus *bus)
{
	/* E goes first and alone: nothing may change as it falls. */
	force_timed(bus, ENABLE(0) | ENABLE(1), 0);
	force_timed(bus, RS | RW | HD44780_LIGHTS, hd44780_bus_lights(bus));
	listen_to_data(bus, false);
	force(bus, data_pins(bus), 0);
}

static void select_register(struct hd44780_bus *bus, u16 levels)
{
	if (!((to_pins(bus)->levels ^ levels) & (RS | RW)))
		return;

	set(bus, RS | RW, levels);
	hold(bus, ADDRESS_SETUP_NS);
}

/* The panel lets go of the data lines before the host takes them. */
static void stop_reading(struct hd44780_bus *bus)
{
	select_register(bus, to_pins(bus)->levels & RS);
	listen_to_data(bus, false);
}

static void parallel_put(struct hd44780_bus *bus, unsigned int index, u16 op, u32 ns)
{
	ktime_t ready = bus->ready[index];
	bool slept;

	stop_reading(bus);
	select_register(bus, op & HD44780_OP_DATA ? RS : 0);
	if (bus->error)
		return;

	/* Only the fall of E has to wait, so the rise is made while the controller works. */
	if (ktime_sub(ready, bus->started[index]) > LONGEST_HIGH_NS)
		hd44780_bus_wait(bus, ktime_sub_ns(ready, bus->turn_ns));
	set(bus, data_pins(bus) | ENABLE(index), (op & 0xff) | ENABLE(index));
	/* The shortest sleep is longer than a whole cycle of E must be. */
	slept = !bus->error && hd44780_bus_wait(bus, ready) && !bus->config.delay_ns;
	if (!slept)
		hold(bus, ENABLE_HIGH_NS);
	set(bus, ENABLE(index), 0);

	if (!bus->config.wide && !(op & HD44780_OP_ONE_STROBE)) {
		hold(bus, slept ? ENABLE_LOW_NS : ENABLE_CYCLE_NS - ENABLE_HIGH_NS);
		set(bus, data_pins(bus) | ENABLE(index), (op & 0xf) << 4 | ENABLE(index));
		hold(bus, ENABLE_HIGH_NS);
		set(bus, ENABLE(index), 0);
	}
	hd44780_bus_busy(bus, index, ns);
	hold(bus, ENABLE_CYCLE_NS - ENABLE_HIGH_NS);
}

static void parallel_finish(struct hd44780_bus *bus)
{
	stop_reading(bus);
	set(bus, HD44780_LIGHTS, hd44780_bus_lights(bus));
}

static u8 read_strobe(struct hd44780_bus *bus, u16 enable)
{
	int levels;

	set(bus, enable, enable);
	hold(bus, ENABLE_HIGH_NS);
	levels = bus->error ?: to_pins(bus)->get(to_pins(bus));
	if (levels < 0)
		bus->error = levels;
	set(bus, enable, 0);
	hold(bus, ENABLE_CYCLE_NS - ENABLE_HIGH_NS);

	return levels & data_pins(bus);
}

/* The only place that raises R/W. */
static u8 parallel_read(struct hd44780_bus *bus, unsigned int index, bool data)
{
	u8 byte;

	listen_to_data(bus, true);
	select_register(bus, RW | (data ? RS : 0));
	byte = read_strobe(bus, ENABLE(index));

	return bus->config.wide ? byte : byte | read_strobe(bus, ENABLE(index)) >> 4;
}

static u32 parallel_cost(const struct hd44780_bus *bus, u32 ns)
{
	u32 pulse = 2 * (bus->turn_ns + bus->config.delay_ns) + ENABLE_CYCLE_NS;

	return (bus->config.wide ? 1 : 2) * pulse + ns - min(ns, bus->turn_ns);
}

const struct hd44780_bus_ops hd44780_parallel_ops = {
	.reset = parallel_reset,
	.put = parallel_put,
	.finish = parallel_finish,
	.read = parallel_read,
	.cost = parallel_cost,
};
