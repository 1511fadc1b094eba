// SPDX-License-Identifier: GPL-2.0
/* Small files and links, as sysfs has them. */

#include <fcntl.h>
#include <stdarg.h>
#include <unistd.h>

#include "error.h"
#include "file.h"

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

/* Good until the next call; empty if there is no such attribute. */
const char *read_attribute(const char *folder, const char *name)
{
	static char value[256];
	int length = read_file(value, sizeof(value), "%s/%s", folder, name);

	if (length > 0 && value[length - 1] == '\n')
		value[length - 1] = '\0';

	return printable(value);
}

/* Return: where a path leads, or NULL. It leaves errno alone, for the message that may follow. */
const char *resolve(const char *format, ...)
{
	static char target[PATH_MAX];
	char path[PATH_MAX], *found;
	int error = errno;
	va_list args;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);
	found = realpath(path, target);
	errno = error;

	return found;
}
