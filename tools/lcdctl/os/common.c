// SPDX-License-Identifier: GPL-2.0
/* Errors, numbers, small files and signals. */

#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "lcdctl.h"

/* Replaces the control characters in @text, which may be anyone's. */
const char *printable(char *text)
{
	char *at;

	for (at = text; *at; at++)
		if ((unsigned char)*at < ' ' || *at == 0x7f)
			*at = '?';

	return text;
}

void quit(int status, const char *format, ...)
{
	char message[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	fprintf(stderr, "lcdctl: %s\n", printable(message));
	exit(status);
}

int parse_number(const char *what, const char *text, int min, int max)
{
	int number;

	if (kstrtoint(text, 10, &number) || number < min || number > max)
		die_usage("%s cannot be '%s': give a number from %d to %d", what, text, min, max);

	return number;
}

/* Whether @text is like 1,500, and the user's locale does not say that this is 1.5. */
bool may_be_thousands(const char *text)
{
	static const char digits[] = "0123456789";
	const char *number = text + strspn(text, " \t+-");
	size_t before = strspn(number, digits);
	bool decimal_comma;
	locale_t locale;

	if (!before || before > 3 || *number == '0' || number[before] != ',' ||
	    strspn(number + before + 1, digits) != 3)
		return false;

	locale = newlocale(LC_NUMERIC_MASK, "", NULL);
	if (!locale)
		return true;
	decimal_comma = *nl_langinfo_l(RADIXCHAR, locale) == ',';
	freelocale(locale);

	return !decimal_comma;
}

/* Takes a decimal point or comma. Only LC_CTYPE follows the locale, so strtod() wants a point. */
bool parse_decimal(const char *text, double *value)
{
	char *end, *copy = strdup(text);
	bool valid;

	if (!copy)
		die("out of memory");
	if (strchr(copy, ',') && !may_be_thousands(copy))
		*strchr(copy, ',') = '.';

	*value = strtod(copy, &end);
	valid = end != copy && !end[strspn(end, " %")] && isfinite(*value);
	free(copy);

	return valid;
}

/* The caller frees the result. */
char *join_words(int count, char **words)
{
	char *text = NULL;
	size_t size;
	FILE *stream = open_memstream(&text, &size);
	int i;

	for (i = 0; stream && i < count; i++)
		fprintf(stream, "%s%s", i ? " " : "", words[i]);
	if (!stream || fclose(stream))
		die("out of memory");

	return text;
}

/* Reads a small file, and adds a NUL. Return: its length, or -1. */
int read_file(void *buffer, size_t size, const char *format, ...)
{
	char path[PATH_MAX];
	va_list args;
	int fd, length;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	fd = open(path, O_RDONLY | O_CLOEXEC);
	length = fd < 0 ? -1 : read(fd, buffer, size - 1);
	((char *)buffer)[max(length, 0)] = '\0';
	if (fd >= 0)
		close(fd);

	return length;
}

static const int endings[] = { SIGINT, SIGTERM, SIGHUP };
static int signals = -1;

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

	sigprocmask(SIG_BLOCK, &set, NULL);
	signals = signalfd(-1, &set, SFD_CLOEXEC);
	if (signals < 0)
		die("cannot catch signals: %m");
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
