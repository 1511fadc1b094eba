// SPDX-License-Identifier: GPL-2.0
/* What all kinds of bus share: execution times, the busy flag and reads. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "bus.h"

#define TYPICAL_CLOCK_KHZ	270

/* An ST7066U must not be asked for its busy flag sooner after a write. */
#define WRITE_TO_POLL_NS	80000
#define POLLS_PER_WORST_CASE	16

/* Below this, two context switches cost more than spinning does. */
#define MIN_SLEEP_NS		3000
/* Without high-resolution timers a sleep lasts a tick, too long for each byte. */
#define MIN_COARSE_SLEEP_NS	200000
#define MAX_WAKE_NS		15000

/* The slowest of the compatible controllers, at the typical clock. */
static const u32 typical_us[HD44780_PACES] = {
	[HD44780_PACE_INSTRUCTION] = 39,
	[HD44780_PACE_DATA] = 43,
	[HD44780_PACE_CLEAR] = 1530,
};

/* @bus starts out zeroed. */
void hd44780_bus_init(struct hd44780_bus *bus, const struct hd44780_bus_ops *ops,
		      const struct hd44780_bus_config *config)
{
	enum hd44780_pace pace;

	bus->ops = ops;
	bus->config = *config;
	for (pace = 0; pace < HD44780_PACES; pace++)
		bus->worst_ns[pace] = max_t(u32, config->variant->least_us[pace],
					    DIV_ROUND_UP(typical_us[pace] * TYPICAL_CLOCK_KHZ,
							 config->min_clock_hz / 1000)) * 1000;
}

/* They start out white. */
void hd44780_bus_has_colours(struct hd44780_bus *bus, u8 count, u8 brightest)
{
	bus->colour_count = count;
	bus->brightest = brightest;
	memset(bus->colours, brightest, count);
}

/* Return: those of HD44780_LIGHTS that should be on. */
u16 hd44780_bus_lights(const struct hd44780_bus *bus)
{
	u16 i, pins = BIT(HD44780_PIN_BACKLIGHT);

	for (i = 0; i < bus->colour_count; i++)
		if (bus->colours[i])
			pins |= BIT(HD44780_PIN_RED + i);

	return bus->backlight ? pins : 0;
}

static s64 ns_until(ktime_t when)
{
	return ktime_to_ns(ktime_sub(when, ktime_get()));
}

/* Never returns early. Return: whether it slept. */
bool hd44780_bus_wait(struct hd44780_bus *bus, ktime_t until)
{
	ktime_t alarm = ktime_sub_ns(until, bus->wake_ns);
	s64 left = ns_until(until);
	bool sleeps = left - bus->wake_ns >=
		      (hrtimer_resolution == 1 ? MIN_SLEEP_NS : MIN_COARSE_SLEEP_NS);

	if (sleeps) {
		/* usleep_range() would round, and count from a later reading of the clock. */
		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS));

		/* It follows the quickest wake-ups, as to be early is to spin. */
		left = ns_until(until);
		bus->wake_ns = clamp_t(s64, bus->wake_ns - (left > 0 ? left : left >> 4), 0,
				       MAX_WAKE_NS);
	}
	if (left > 0)
		ndelay((u32)left);

	return sleeps;
}

static ktime_t last_write(const struct hd44780_bus *bus)
{
	return max(ktime_get(), bus->landed);
}

/* A controller has just begun an op. One that failed must not cut the wait for power short. */
void hd44780_bus_busy(struct hd44780_bus *bus, unsigned int index, u32 ns)
{
	if (bus->error)
		return;

	bus->started[index] = last_write(bus);
	bus->ready[index] = ktime_add_ns(bus->started[index], ns);
}

/* The supply has just come up, or may have. */
void hd44780_bus_powered(struct hd44780_bus *bus)
{
	unsigned int i;

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		bus->ready[i] = ktime_add_ms(ktime_get(), bus->config.variant->power_on_ms);
}

void hd44780_bus_reset(struct hd44780_bus *bus)
{
	bool failed = bus->error;

	bus->error = 0;
	bus->ops->reset(bus);
	/* What answers again may just have been plugged in. */
	if (failed && !bus->error)
		hd44780_bus_powered(bus);
}

/* Gets in step with a controller, and leaves it with that Function Set. */
void hd44780_bus_sync(struct hd44780_bus *bus, unsigned int index, u16 function,
		      enum hd44780_sync why)
{
	bus->polling[index] = false;
	/* The reset may have completed an op that a bus error cut short. */
	bus->ready[index] = max(bus->ready[index],
				ktime_add_ns(last_write(bus), bus->worst_ns[HD44780_PACE_CLEAR]));
	bus->config.variant->sync(bus, index, function, why);
}

/* Looks from half of the worst time on, so only Clear, Home and a very slow oscillator count. */
static void poll_busy_flag(struct hd44780_bus *bus, unsigned int index)
{
	u32 ns, worst = ktime_to_ns(ktime_sub(bus->ready[index], bus->started[index]));

	for (ns = worst / 2; ns >= WRITE_TO_POLL_NS && ns < worst;
	     ns += worst / POLLS_PER_WORST_CASE) {
		hd44780_bus_wait(bus, ktime_add_ns(bus->started[index], ns));
		if (ktime_after(ktime_get(), bus->ready[index]))
			return;
		if (!(bus->ops->read(bus, index, false) & HD44780_BUSY)) {
			hd44780_bus_busy(bus, index, 0);
			return;
		}
	}
}

/* Adds to the run. It waits for the op before, not for this one. */
void hd44780_bus_send(struct hd44780_bus *bus, unsigned int index, u16 op)
{
	const struct hd44780_variant *variant = bus->config.variant;
	bool function = hd44780_op_is_function(op);

	if (function)
		op = (op | (bus->config.wide ? HD44780_FUNCTION_8BIT : 0)) & ~variant->no_function;
	if (bus->polling[index])
		poll_busy_flag(bus, index);
	bus->ops->put(bus, index, op, bus->worst_ns[hd44780_op_pace(op)]);
	if (function && variant->after_function)
		hd44780_bus_send(bus, index, variant->after_function);
}

void hd44780_bus_finish(struct hd44780_bus *bus, bool backlight)
{
	bus->backlight = backlight;
	bus->ops->finish(bus);
}

/* The address counter settles 1.5 clocks after an op, which itself takes 10. */
static u8 read_settled(struct hd44780_bus *bus, unsigned int index, bool data)
{
	u32 settling = bus->worst_ns[HD44780_PACE_INSTRUCTION] / 6;

	if (bus->ops->flush)
		bus->ops->flush(bus);
	if (!bus->error)
		hd44780_bus_wait(bus, max(ktime_add_ns(bus->ready[index], settling),
					  ktime_add_ns(bus->started[index], WRITE_TO_POLL_NS)));

	return bus->ops->read(bus, index, data);
}

/* Whether a controller is idle, with its address counter at @location. */
bool hd44780_bus_is_at(struct hd44780_bus *bus, unsigned int index, u16 location)
{
	bool there = read_settled(bus, index, false) == location - hd44780_memory_of(location);

	bus->ops->finish(bus);
	/* If R/W is grounded, that was a write, of whatever floated on the bus. */
	if (!there)
		hd44780_bus_busy(bus, index, bus->worst_ns[HD44780_PACE_CLEAR]);

	there = there && !bus->error;
	bus->polling[index] = there && !bus->ops->flush && !hd44780_bus_is_slow(bus);

	return there;
}

/* Whether reads work. Moves the address counter. */
bool hd44780_bus_answers(struct hd44780_bus *bus, unsigned int index)
{
	/* Valid in both line modes, and between them each bit is 0 and 1, bit 4 apart. */
	static const u16 probes[] = { HD44780_OP_DDRAM | 0x25, HD44780_OP_DDRAM | 0x4a };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(probes); i++) {
		hd44780_bus_send(bus, index, probes[i]);
		if (!hd44780_bus_is_at(bus, index, probes[i]))
			return false;
	}

	return true;
}

/* Reads the next byte of memory. A run of these starts with a Set Address. */
u8 hd44780_bus_read(struct hd44780_bus *bus, unsigned int index)
{
	u8 byte = read_settled(bus, index, true);

	hd44780_bus_busy(bus, index, bus->worst_ns[HD44780_PACE_DATA]);

	return byte;
}

/* The glass and the light stay as they are. */
void hd44780_bus_release(struct hd44780_bus *bus)
{
	if (bus->ops->release)
		bus->ops->release(bus);
}

/* Lets the last op finish. A wire that is left high would feed an unpowered panel. */
void hd44780_bus_park(struct hd44780_bus *bus)
{
	unsigned int i;

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		hd44780_bus_wait(bus, bus->ready[i]);
	bus->backlight = false;
	hd44780_bus_reset(bus);
	hd44780_bus_release(bus);
}
