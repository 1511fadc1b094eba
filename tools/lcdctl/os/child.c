// SPDX-License-Identifier: GPL-2.0
/* Child processes. */

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"
#include "error.h"

static bool ends_well(pid_t child)
{
	int status;

	return waitpid(child, &status, 0) == child && !status;
}

bool run_words(const char *const *words)
{
	pid_t child;

	fflush(stdout);

	return !posix_spawnp(&child, *words, NULL, NULL, (char *const *)words, environ) &&
	       ends_well(child);
}

static void skip_the_parents_handlers(void)
{
	_exit(EXIT_FAILURE);
}

/* Takes @step in a child, so that a failure says its line and does not end the program. */
bool survives(void (*step)(const void *arg), const void *arg)
{
	pid_t child;

	fflush(stdout);
	child = fork();
	if (child < 0)
		die("cannot start a process: %m");
	if (child)
		return ends_well(child);

	atexit(skip_the_parents_handlers);
	step(arg);
	fflush(stdout);
	_exit(EXIT_SUCCESS);
}
