// SPDX-License-Identifier: GPL-2.0
/* Waiting for input, a time or a signal. */

#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>

#include "error.h"
#include "wait.h"

static const int endings[] = { SIGINT, SIGTERM, SIGHUP };
static int signals = -1;
static sigset_t blocked_before;

/* From now on, signals wait for wait_for(), so that no frame is left half drawn. */
void catch_signals(void)
{
	sigset_t set;
	size_t i;

	sigemptyset(&set);
	for (i = 0; i < ARRAY_SIZE(endings); i++) {
		struct sigaction old;

		/* Under nohup, a hang-up stays ignored. */
		if (!sigaction(endings[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaddset(&set, endings[i]);
	}

	sigprocmask(SIG_BLOCK, &set, &blocked_before);
	signals = signalfd(-1, &set, SFD_CLOEXEC);
	if (signals < 0)
		die("cannot catch signals: %m");
}

/* One that has come in the meantime now ends the program. */
void release_signals(void)
{
	sigprocmask(SIG_SETMASK, &blocked_before, NULL);
}

/* Adds @fd to the epoll @events, which wait_for() takes in place of many. */
void watch_fd(int events, int fd, u32 mask)
{
	struct epoll_event event = { .events = mask, .data.fd = fd };

	if (events < 0 || epoll_ctl(events, EPOLL_CTL_ADD, fd, &event))
		die("cannot wait: %m");
}

/* Waits for input on @fd, unless that is negative, or @until, or a signal. */
enum wakeup wait_for(int fd, ktime_t until)
{
	struct pollfd fds[] = { { signals, POLLIN, 0 }, { fd, POLLIN, 0 } };
	struct timespec left = ns_to_timespec(max_t(s64, until - ktime_get(), 0));

	if (ppoll(fds, ARRAY_SIZE(fds), until == FOREVER ? NULL : &left, NULL) < 0)
		die("cannot wait: %m");

	return fds[0].revents ? WOKEN_BY_SIGNAL : fds[1].revents ? WOKEN_BY_INPUT : WOKEN_BY_TIME;
}
