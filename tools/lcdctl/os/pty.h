/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PTY_H
#define _LCDCTL_PTY_H

#include <poll.h>
#include <sys/types.h>

#include <linux/kernel.h>
#include <linux/ktime.h>

/**
 * struct pty - a program on a pseudo-terminal, at which standard input types
 * @master: our end, which does not block
 * @child: the program, and its process group
 * @input: standard input, or -1 if no more is to be read
 * @typed: what has been read from it
 * @count: how much of that the terminal has yet to take
 * @end_at: when to tell the program next that the input has ended, or %FOREVER
 * @raw_ends: how often in a row it was told while it read single keys
 */
struct pty {
	int master;
	pid_t child;
	int input;
	char typed[4096];
	size_t count;
	ktime_t end_at;
	int raw_ends;
};

void pty_start(struct pty *pty, char **argv, unsigned int columns, unsigned int rows);
struct pollfd pty_input_wait(const struct pty *pty);
void pty_pass_input(struct pty *pty, bool ready);
bool pty_has_ended(const struct pty *pty, int *status);

#endif
