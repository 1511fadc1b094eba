/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_OPTIONS_H
#define _LCDCTL_OPTIONS_H

#include "os/command.h"

const struct command *parse_command_line(int *argc, char **argv,
					 const struct command *const *commands);

#endif
