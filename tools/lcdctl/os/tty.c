// SPDX-License-Identifier: GPL-2.0
/* A terminal that passes each key on at once, until the program ends. */

#include <termios.h>
#include <unistd.h>

#include "error.h"
#include "tty.h"

static struct termios before;
static int taken = -1;

void tty_give_back(void)
{
	if (taken >= 0)
		tcsetattr(taken, TCSANOW, &before);
	taken = -1;
}

/* What was typed ahead stays, for a script that asks for one key after another. */
void tty_take(int fd, enum tty_keys keys)
{
	struct termios modes;

	if (taken >= 0)
		die_usage("--keys names two terminals: give one");
	if (tcgetattr(fd, &before))
		die("cannot set up the terminal: %m");

	modes = before;
	modes.c_lflag &= ~(ICANON | ECHO);
	if (keys == TTY_ALL_KEYS) {
		modes.c_lflag &= ~(ISIG | IEXTEN);
		modes.c_iflag &= ~(ICRNL | INLCR | IGNCR | IXON);
	}
	modes.c_cc[VMIN] = 1;
	modes.c_cc[VTIME] = 0;
	/* Either would leave the shell with these modes. */
	modes.c_cc[VQUIT] = _POSIX_VDISABLE;
	modes.c_cc[VSUSP] = _POSIX_VDISABLE;
	if (tcsetattr(fd, TCSANOW, &modes))
		die("cannot set up the terminal: %m");

	taken = fd;
	atexit(tty_give_back);
}
