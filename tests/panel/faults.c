// SPDX-License-Identifier: GPL-2.0
/* What relays, long wires and loose plugs do to a panel. */

#include "sim.h"

/* A board's supply has capacitors, so no dip that resets its chips is shorter. */
#define DIP_NS	200000

/* Bit 8 of @value picks the controller; its low byte is the fault's own. */
void sim_fault_strike(struct sim_panel *panel, enum sim_fault fault, u32 value, u64 now)
{
	struct sim_chip *chip = &panel->chip[(value >> 8) % panel->chips];

	/* The host is told of a NAK, so it has no excuse for what it does next. */
	if (fault < SIM_NAK)
		panel->disturbed = true;

	switch (fault) {
	case SIM_NAK:
		panel->naks = value;
		break;
	case SIM_NAK_BYTE:
		panel->nak_byte = value;
		break;
	case SIM_LOSE_ACK:
		panel->lose_ack = value;
		break;
	case SIM_DIP_BYTE:
		panel->dip_byte = value;
		break;
	case SIM_DIP:
		if (panel->bus && !panel->board_unplugged) {
			sim_board_unplug(panel, now);
			sim_board_plug(panel, now);
			panel->dip_ends = now + DIP_NS;
		}
		break;
	case SIM_PULSE:
		if (!panel->serial)
			sim_pins_stray_pulse(panel, chip, now);
		break;
	case SIM_LOSE:
		panel->lose_next = true;
		break;
	case SIM_FLIP:
		panel->flip_next = value;
		break;
	case SIM_INSTRUCTION:
	case SIM_DATA:
		sim_chip_execute(panel, chip, fault == SIM_DATA, value, now);
		break;
	case SIM_BROWNOUT:
		sim_power(panel, panel->powered, now);
		break;
	default:
		panel->unplugged = true;
		if (panel->bus && (panel->serial || fault == SIM_UNPLUG_BOARD))
			sim_board_unplug(panel, now);
		sim_glass_changed(panel);
	}
}

/* A write on its way to the controller. */
void sim_fault_write(struct sim_panel *panel, struct sim_chip *chip, bool rs, u8 bus, u64 now)
{
	if (!panel->lose_next)
		sim_chip_write(panel, chip, rs, bus ^ panel->flip_next, now);
	panel->lose_next = false;
	panel->flip_next = 0;
}

/* E has fallen, or a whole byte has come by I2C: an armed fault is one strobe nearer. */
void sim_fault_count_strobe(struct sim_panel *panel, u64 now)
{
	enum sim_fault fault = panel->armed;

	if (!fault || --panel->armed_after)
		return;

	panel->armed = SIM_NO_FAULT;
	sim_fault_strike(panel, fault, panel->armed_value, now);
}
