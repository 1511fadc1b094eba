/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SETUP_COMMANDS_H
#define _LCDCTL_SETUP_COMMANDS_H

#include "os/command.h"

extern const struct command attach_command;
extern const struct command detach_command;
extern const struct command doctor_command;
extern const struct command restore_command;
extern const struct command scan_command;
extern const struct command setup_command;
extern const struct command test_command;

#endif
