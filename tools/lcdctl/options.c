// SPDX-License-Identifier: GPL-2.0
/* The command line. */

#include <ctype.h>
#include <getopt.h>
#include <stddef.h>
#include <string.h>

#include "screen/charset.h"
#include "wiring/wiring.h"

#define MAX_LINE	65535

enum scope {
	OWN,		/* of the commands that name it */
	GLOBAL,		/* of every command */
	WIRING,		/* means direct mode, unless the command names it as its own */
};

/* Those from TEXT on have a value. */
enum kind {
	HELP, RELEASE, FLAG, OLED,
	TEXT, NUMBER, POSITIVE, WORD, ENABLE, DATA, SIZE, BUS, ADDRESS, CONTROLLER,
};

struct opt {
	const char *name;
	enum scope scope;
	enum kind kind;
	size_t offset;			/* of its place in struct config */
	int min, max;			/* of a NUMBER, or of the index of a WORD */
	const char *const *words;
	const char *wanted;		/* what to give instead of a bad value */
	char letter;
};

static const char *const alignments[] = {
	[HD44780_ALIGN_LEFT] = "left",
	[HD44780_ALIGN_CENTER] = "center",
	[HD44780_ALIGN_RIGHT] = "right",
};

#define TO(member)	.offset = offsetof(struct config, member)

static const struct opt options[] = {
	{ "--device", GLOBAL, TEXT, TO(device), .letter = 'd' },
	{ "--help", GLOBAL, HELP, .letter = 'h' },
	{ "--version", GLOBAL, .kind = RELEASE },
	{ "--row", OWN, NUMBER, TO(field.row), 0, HD44780_MAX_ROWS - 1 },
	{ "--col", OWN, NUMBER, TO(field.column), 0, HD44780_MAX_COLUMNS - 1 },
	{ "--width", OWN, NUMBER, TO(field.width), 1, HD44780_MAX_COLUMNS },
	{ "--align", OWN, WORD, TO(field.align), 0, ARRAY_SIZE(alignments) - 1, alignments,
	  .wanted = "left, center or right" },
	{ "--max", OWN, POSITIVE, TO(max), .wanted = "a number above 0" },
	{ "--delay", OWN, NUMBER, TO(delay_ms), 1, 3600000 },
	{ "--count", OWN, NUMBER, TO(count), 1, INT_MAX },
	{ "--json", OWN, FLAG, TO(json) },
	{ "--watch", OWN, FLAG, TO(watch) },
	{ "--raw", OWN, FLAG, TO(raw) },
	{ "--wrap", OWN, FLAG, TO(wrap) },
	{ "--label", OWN, TEXT, TO(label) },
	{ "--chip", WIRING, TEXT, TO(wiring.chip) },
	{ "--i2c", WIRING, .kind = BUS },
	{ "--addr", WIRING, .kind = ADDRESS },
	{ "--controller", WIRING, .kind = CONTROLLER },
	{ "--rs", WIRING, NUMBER, TO(wiring.lines[HD44780_PIN_RS]), 0, MAX_LINE },
	{ "--rw", WIRING, NUMBER, TO(wiring.lines[HD44780_PIN_RW]), 0, MAX_LINE },
	{ "--enable", WIRING, .kind = ENABLE },
	{ "--data", WIRING, .kind = DATA },
	{ "--backlight", WIRING, NUMBER, TO(wiring.lines[HD44780_PIN_BACKLIGHT]), 0, MAX_LINE },
	{ "--backlight-active-low", WIRING, FLAG, TO(wiring.dark_when_high) },
	{ "--size", WIRING, SIZE, TO(wiring.geo), .wanted = "columns and rows, as in 16x2" },
	{ "--split-line", WIRING, FLAG, TO(wiring.geo.split) },
	{ "--rom", WIRING, WORD, TO(wiring.charset), 0, HD44780_CHARSETS - 1, hd44780_charset_names,
	  .wanted = "a00, a02, 0b, cyrillic, ascii or raw" },
	{ "--oled", WIRING, .kind = OLED },
};

/* Scripts may shorten these, so a later option never makes a prefix of theirs ambiguous. */
static const char *const released[] = {
	"device", "help", "version", "row", "col", "width", "align", "max", "delay", "count",
	"json", "watch", "chip", "rs", "rw", "enable", "data", "backlight", "backlight-active-low",
	"size", "split-line", "rom", "oled",
};

static bool parse_word(const struct opt *opt, int *index)
{
	const char *word = strcasecmp(optarg, "centre") ? optarg : "center";

	for (*index = opt->min; *index <= opt->max; ++*index)
		if (!strcasecmp(word, opt->words[*index]))
			return true;

	return false;
}

/* Takes @few or @many numbers between commas. Return: whether it was @many. */
static bool parse_lines(const char *option, int *lines, int few, int many)
{
	char *word, *rest = optarg;
	int count = 0;

	while (count < many && (word = strsep(&rest, ",")))
		lines[count++] = parse_number(option, word, 0, MAX_LINE);
	if (rest || (count != few && count != many))
		die_usage("%s takes %d or %d line numbers, with commas between", option, few, many);

	return count == many;
}

static bool parse_size(struct hd44780_geometry *geo)
{
	char *cross = strpbrk(optarg, "xX*,") ?: strstr(optarg, "×"), *rows;

	/* Modules are sold as 1602 or 2004. */
	if (!cross && strlen(optarg) == 4 && optarg[2] == '0')
		cross = optarg + 2;
	if (!cross)
		return false;

	rows = cross + (isascii(*cross) ? 1 : strlen("×"));
	*cross = '\0';
	geo->columns = parse_number("the width in --size", optarg, 1, HD44780_MAX_WIDTH);
	geo->rows = parse_number("the height in --size", rows, 1, HD44780_MAX_ROWS);

	return true;
}

/* Return: false for a bad value, unless it has exited with a message of its own. */
static bool parse_value(const struct opt *opt, struct config *config)
{
	struct wiring *wiring = &config->wiring;
	void *to = (char *)config + opt->offset;
	int i, *lines = wiring->lines;

	switch (opt->kind) {
	case HELP:
		print_help();
		exit(EXIT_SUCCESS);
	case RELEASE:
		puts("lcdctl " VERSION);
		exit(EXIT_SUCCESS);
	case FLAG:
		*(bool *)to = true;
		break;
	case OLED:
		wiring->bus.variant = hd44780_variant_find("ws0010");
		break;
	case TEXT:
		*(const char **)to = optarg;
		break;
	case NUMBER:
		*(int *)to = parse_number(opt->name, optarg, opt->min, opt->max);
		break;
	case POSITIVE:
		if (may_be_thousands(optarg))
			die_usage("%s cannot be '%s': " UNCLEAR_COMMA, opt->name, optarg);
		return parse_decimal(optarg, to) && *(double *)to > 0;
	case WORD:
		return parse_word(opt, to);
	case ENABLE:
		lines[HD44780_PIN_E2] = NOT_WIRED;
		wiring->geo.controllers = 1 + parse_lines(opt->name, lines + HD44780_PIN_E1, 1, 2);
		break;
	case DATA:
		wiring->bus.wide = parse_lines(opt->name, lines, 4, 8);
		for (i = 0; !wiring->bus.wide && i < 4; i++) {
			lines[HD44780_PIN_DB4 + i] = lines[i];
			lines[i] = NOT_WIRED;
		}
		break;
	case SIZE:
		return parse_size(to);
	case BUS:
		wiring->i2c = parse_i2c_bus(optarg);
		break;
	case ADDRESS:
		wiring->address = parse_i2c_address(optarg);
		break;
	case CONTROLLER:
		wiring->bus.variant = parse_controller(optarg);
		break;
	}

	return true;
}

/* So that "set shift -3" and "big -5" need no "--". */
static bool is_negative_number(const char *word)
{
	return word[0] == '-' && isdigit((unsigned char)word[1]);
}

/* Return: the released option that @word stands for, as a table in @one; or else @all. */
static const struct option *candidates(const char *word, const struct option *all,
				       struct option one[2])
{
	const char *name = NULL;
	size_t i, matches = 0;

	for (i = 0; word[1] == '-' && i < ARRAY_SIZE(released); i++) {
		if (!strncmp(released[i], word + 2, strcspn(word + 2, "="))) {
			name = released[i];
			matches++;
		}
	}
	if (matches != 1)
		return all;

	while (strcmp(all->name, name))
		all++;
	one[0] = *all;

	return one;
}

/* Moves the words that are no options to the front of @argv, and marks the options @used. */
static void parse_options(int argc, char **argv, struct config *config, bool *used)
{
	struct option longs[ARRAY_SIZE(options) + 1] = { }, one[2] = { };
	int i, key;

	/* Each needs its own key, or getopt takes an ambiguous prefix for its first match. */
	for (i = 0; i < (int)ARRAY_SIZE(options); i++) {
		longs[i].name = options[i].name + strlen("--");
		longs[i].has_arg = options[i].kind < TEXT ? no_argument : required_argument;
		longs[i].val = options[i].letter ?: UCHAR_MAX + 1 + i;
	}

	while (optind < argc) {
		const char *word = argv[optind];

		if (word[0] != '-' || !word[1] || is_negative_number(word)) {
			config->argv[config->argc++] = argv[optind++];
			continue;
		}

		key = getopt_long(argc, argv, "+:d:h", candidates(word, longs, one), NULL);
		if (key == -1)
			break;
		if (key == ':')
			die_usage("%s needs a value" SEE_HELP, word);
		for (i = 0; longs[i].val != key; i++)
			if (!longs[i].name)
				die_usage("there is no option '%s'" SEE_HELP, word);

		if (!parse_value(&options[i], config))
			die_usage("%s cannot be '%s': give %s", options[i].name, optarg,
				  options[i].wanted);
		used[i] = true;
	}

	while (optind < argc)
		config->argv[config->argc++] = argv[optind++];
}

static const struct command *take_command(const struct command *command, struct config *config)
{
	if (!config->argc)
		die_usage("no command given" SEE_HELP);

	if (!strcasecmp(config->argv[0], "help"))
		parse_value(&(struct opt) { .kind = HELP }, config);
	if (!strcasecmp(config->argv[0], "version"))
		parse_value(&(struct opt) { .kind = RELEASE }, config);

	while (command->name && strcasecmp(command->name, config->argv[0]))
		command++;
	if (!command->name)
		die_usage("there is no command '%s'" SEE_HELP, config->argv[0]);

	config->argc--;
	config->argv++;
	if (config->argc < command->min_args || config->argc > command->max_args)
		die_usage("too %s arguments for %s" SEE_HELP,
			  config->argc < command->min_args ? "few" : "many", command->name);

	return command;
}

static bool is_own(const struct command *command, const struct opt *opt)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(command->options) && command->options[i]; i++)
		if (!strcmp(command->options[i], opt->name))
			return true;

	return false;
}

/* Exits on wrong usage. Return: the command to run. */
const struct command *parse_config(int argc, char **argv, const struct command *commands,
				   struct config *config)
{
	bool used[ARRAY_SIZE(options)] = { };
	const struct command *command;
	size_t i;

	*config = (struct config) {
		.wiring.geo = { .columns = 16, .rows = 2 },
		.wiring.bus.variant = hd44780_variants,
		.wiring.bus.min_clock_hz = HD44780_DEFAULT_CLOCK_HZ,
		.wiring.charset = HD44780_CHARSETS,
		.wiring.i2c = NOT_WIRED,
		.max = 100,
		.argv = argv + 1,
	};
	for (i = 0; i < HD44780_PINS; i++)
		config->wiring.lines[i] = NOT_WIRED;

	parse_options(argc, argv, config, used);
	command = take_command(commands, config);

	for (i = 0; i < ARRAY_SIZE(options); i++) {
		if (!used[i] || options[i].scope == GLOBAL || is_own(command, &options[i]))
			continue;
		if (options[i].scope != WIRING)
			die_usage("%s does not take %s" SEE_HELP, command->name, options[i].name);
		config->direct = true;
	}

	if (config->direct) {
		if (!command->direct)
			die_usage("%s needs the driver: direct mode has print, clear and test",
				  command->name);
		if (config->device)
			die_usage("direct mode has no --device: give one of them");
		complete_wiring(&config->wiring);
	}

	return command;
}
