// SPDX-License-Identifier: GPL-2.0
/* What relays, long wires and loose plugs do to a panel. */

#include "sim.h"

/* Bit 8 of @value picks the controller; its low byte is the fault's own. */
void sim_fault_strike(struct sim_panel *panel, enum sim_fault fault, u32 value, u64 now)
{
	struct sim_chip *chip = &panel->chip[(value >> 8) % panel->chips];

	/* The host is told of a NAK, so it has no excuse for what it does next. */
	if (fault == SIM_NAK) {
		panel->naks = value;
		return;
	}

	panel->disturbed = true;
	switch (fault) {
	case SIM_PULSE:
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
		sim_glass_changed(panel);
	}
}

/* E has fallen: an armed fault comes one strobe nearer. */
void sim_fault_count_strobe(struct sim_panel *panel, u64 now)
{
	enum sim_fault fault = panel->armed;

	if (!fault || --panel->armed_after)
		return;

	panel->armed = SIM_NO_FAULT;
	sim_fault_strike(panel, fault, panel->armed_value, now);
}
