// SPDX-License-Identifier: GPL-2.0
/* The values of options, and the words of a command line. */

#include <string.h>

#include "command.h"
#include "error.h"

int parse_number(const char *what, const char *text, int min, int max)
{
	int number;

	if (kstrtoint(text, 10, &number) || number < min || number > max)
		die_usage("%s cannot be '%s': give a number from %d to %d", what, text, min, max);

	return number;
}

bool opt_flag(const struct opt *opt, const char *value)
{
	*(bool *)opt->to = true;

	return true;
}

bool opt_text(const struct opt *opt, const char *value)
{
	*(const char **)opt->to = value;

	return true;
}

bool opt_number(const struct opt *opt, const char *value)
{
	*(int *)opt->to = parse_number(opt->name, value, opt->min, opt->max);

	return true;
}

bool opt_word(const struct opt *opt, const char *value)
{
	int *index = opt->to;

	for (*index = opt->min; *index <= opt->max; ++*index)
		if (!strcasecmp(value, opt->words[*index]))
			return true;

	return false;
}

void opt_apply(const struct opt *opt, const char *value)
{
	if (!opt->parse(opt, value))
		die_usage("%s cannot be '%s': give %s", opt->name, value, opt->wanted);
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
