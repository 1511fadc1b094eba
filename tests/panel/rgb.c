// SPDX-License-Identifier: GPL-2.0
/*
 * The chips that light a module. None of them blinks. The PCA9633 follows its datasheet, and
 * the other two Linux's drivers for the KTD2026 and the IS31FL3193, which have their registers.
 */

#include "i2c.h"

enum { MODE1, MODE2, PWM0, GRPPWM = 6, LEDOUT = 8, PCA_REGISTERS = 13 };

#define MODE1_SLEEP	BIT(4)
#define MODE2_INVRT	BIT(4)
#define POINTER_MOVES	BIT(7)

/* Blue, green and red are on its first outputs. */
static u8 duty(const u8 *registers, unsigned int output)
{
	u8 own = registers[PWM0 + output];
	u8 by_source[] = { 0, 255, own, own * registers[GRPPWM] / 256 };
	u8 value = by_source[registers[LEDOUT] >> 2 * output & 3];

	if (registers[MODE1] & MODE1_SLEEP)
		return 0;

	return registers[MODE2] & MODE2_INVRT ? 255 - value : value;
}

/* Return: the register that the pointer is at, which then may move on. */
static u8 *rgb_next(struct sim_target *target)
{
	unsigned int at = (target->pointer & 15) % PCA_REGISTERS;

	if (target->pointer & POINTER_MOVES)
		target->pointer = POINTER_MOVES | (at + 1);

	return &target->registers[at];
}

static bool takes_pointer(struct sim_target *target, u8 byte)
{
	bool opening = target->opening;

	if (opening)
		target->pointer = byte;
	target->opening = false;

	return opening;
}

static void rgb_write(struct sim_target *target, u8 byte, u64 now)
{
	unsigned int output;

	if (takes_pointer(target, byte))
		return;

	*rgb_next(target) = byte;
	for (output = 0; output < 3; output++)
		target->panel->colours[2 - output] = duty(target->registers, output);
}

static u8 rgb_read(struct sim_target *target, u64 now)
{
	return *rgb_next(target);
}

static void rgb_reset(struct sim_target *target, u64 now)
{
	target->registers[MODE1] = 0x91;
	target->registers[MODE2] = 0x05;
	target->registers[GRPPWM] = 0xff;
}

const struct sim_model sim_pca9633 = {
	.reset = rgb_reset,
	.write = rgb_write,
	.read = rgb_read,
};

enum { SGM_CONTROL, SGM_CHANNELS = 4, SGM_CURRENT = 6, SGM_REGISTERS = 10 };

#define SGM_RESET	7
#define SGM_RESET_NS	200000
#define SGM_STEPS	192

static void sgm_reset(struct sim_target *target, u64 now)
{
	memset(target->registers, 0, SGM_REGISTERS);
	memset(target->registers + SGM_CURRENT, 0x4f, 3);
}

/* A current of 0 is the first step, and not off. */
static void sgm_write(struct sim_target *target, u8 byte, u64 now)
{
	u8 *registers = target->registers;
	unsigned int i;

	if (takes_pointer(target, byte) || now < target->ready || target->pointer >= SGM_REGISTERS)
		return;

	registers[target->pointer] = byte;
	if (target->pointer++ == SGM_CONTROL && (byte & 7) == SGM_RESET) {
		sgm_reset(target, now);
		target->ready = now + SGM_RESET_NS;
	}
	for (i = 0; i < 3; i++)
		target->panel->colours[i] = (registers[SGM_CHANNELS] >> 2 * i & 3) != 1 ? 0 :
			min(registers[SGM_CURRENT + i] + 1, SGM_STEPS) * 255 / SGM_STEPS;
}

const struct sim_model sim_sgm31323 = {
	.reset = sgm_reset,
	.write = sgm_write,
};

enum { SN_SHUTDOWN, SN_MODE = 2, SN_PWM = 4, SN_UPDATE = 7, SN_OUTPUTS = 0x1d, SN_SHOWN };

#define SN_ASLEEP	BIT(0)
#define SN_ENABLED	BIT(5)

static void sn_reset(struct sim_target *target, u64 now)
{
	target->registers[SN_SHUTDOWN] = SN_ASLEEP;
}

/* The first output has the one light, which is told as white. It waits for an update. */
static void sn_write(struct sim_target *target, u8 byte, u64 now)
{
	u8 *registers = target->registers;

	if (takes_pointer(target, byte) || target->pointer > SN_OUTPUTS)
		return;

	registers[target->pointer] = byte;
	if (target->pointer++ == SN_UPDATE)
		registers[SN_SHOWN] = registers[SN_OUTPUTS] & 1 ? registers[SN_PWM] : 0;
	memset(target->panel->colours, (registers[SN_SHUTDOWN] & (SN_ASLEEP | SN_ENABLED)) ==
	       SN_ENABLED && !registers[SN_MODE] ? registers[SN_SHOWN] : 0, 3);
}

const struct sim_model sim_sn3193 = {
	.reset = sn_reset,
	.write = sn_write,
};
