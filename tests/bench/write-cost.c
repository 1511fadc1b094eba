// SPDX-License-Identifier: GPL-2.0
/* write-cost DEVICE KIB: prints the CPU cycles of one write, which virtual time cannot show. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <x86intrin.h>

#define TRIES	15

int main(int argc, char **argv)
{
	static const char line[] = "\033[32m21°C\033[m Köln ŻÓŁW\n";
	size_t i, size = argc == 3 ? atoi(argv[2]) * 1024 : 0;
	int lcd = size ? open(argv[1], O_WRONLY) : -1;
	unsigned long long least = ~0ULL;
	char *text = malloc(size);

	if (lcd < 0 || !text)
		errx(1, "usage: write-cost DEVICE KIB");
	for (i = 0; i < size; i++)
		text[i] = line[i % (sizeof(line) - 1)];

	for (i = 0; i < TRIES; i++) {
		unsigned long long start = __rdtsc(), cycles;

		if (write(lcd, text, size) != (ssize_t)size)
			err(1, "write");
		cycles = __rdtsc() - start;
		least = cycles < least ? cycles : least;
		fsync(lcd);
	}
	printf("%llu\n", least);

	return 0;
}
