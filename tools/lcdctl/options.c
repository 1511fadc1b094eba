// SPDX-License-Identifier: GPL-2.0
/* The command line. */

#include <ctype.h>
#include <getopt.h>
#include <string.h>

#include "charset.h"
#include "lcdctl.h"

#define MAX_LINE	65535
#define SEE_HELP	": see lcdctl --help"

/* Only -d and -h can be typed short. The other letters serve the table of commands. */
static const struct option options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "row", required_argument, NULL, 'r' },
	{ "col", required_argument, NULL, 'c' },
	{ "width", required_argument, NULL, 'w' },
	{ "align", required_argument, NULL, 'a' },
	{ "max", required_argument, NULL, 'm' },
	{ "delay", required_argument, NULL, 'D' },
	{ "count", required_argument, NULL, 'n' },
	{ "json", no_argument, NULL, 'j' },
	{ "watch", no_argument, NULL, 'W' },
	{ "chip", required_argument, NULL, '0' },
	{ "rs", required_argument, NULL, '1' },
	{ "rw", required_argument, NULL, '2' },
	{ "enable", required_argument, NULL, '3' },
	{ "data", required_argument, NULL, '4' },
	{ "backlight", required_argument, NULL, '5' },
	{ "size", required_argument, NULL, '6' },
	{ "rom", required_argument, NULL, '7' },
	{ "backlight-active-low", no_argument, NULL, '8' },
	{ "split-line", no_argument, NULL, '9' },
	{ "oled", no_argument, NULL, 'O' },
	{ }
};

static const char *const alignments[] = {
	[HD44780_ALIGN_LEFT] = "left",
	[HD44780_ALIGN_CENTER] = "center",
	[HD44780_ALIGN_RIGHT] = "right",
};

static int find_word(const char *const *words, int count)
{
	while (--count >= 0 && strcasecmp(optarg, words[count]))
		continue;

	return count;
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

static void parse_data(struct wiring *wiring)
{
	int i, lines[8];

	wiring->hw.wide = parse_lines("--data", lines, 4, 8);
	for (i = 0; i < 8; i++)
		wiring->lines[i] = wiring->hw.wide ? lines[i] : i < 4 ? NOT_WIRED : lines[i - 4];
}

static void parse_size(struct hd44780_geometry *geo)
{
	char *rows = strchr(optarg, 'x');

	if (!rows)
		die_usage("--size cannot be '%s': give columns and rows, as in 16x2", optarg);

	*rows++ = '\0';
	geo->columns = parse_number("the width in --size", optarg, 1, HD44780_MAX_WIDTH);
	geo->rows = parse_number("the height in --size", rows, 1, HD44780_MAX_ROWS);
}

static bool parse_wiring_option(int letter, struct wiring *wiring)
{
	int *lines = wiring->lines, found;

	switch (letter) {
	case '0':
		wiring->chip = optarg;
		break;
	case '1':
		lines[HD44780_PIN_RS] = parse_number("--rs", optarg, 0, MAX_LINE);
		break;
	case '2':
		lines[HD44780_PIN_RW] = parse_number("--rw", optarg, 0, MAX_LINE);
		break;
	case '3':
		lines[HD44780_PIN_E2] = NOT_WIRED;
		found = parse_lines("--enable", lines + HD44780_PIN_E1, 1, 2);
		wiring->hw.geo.controllers = 1 + found;
		break;
	case '4':
		parse_data(wiring);
		break;
	case '5':
		lines[HD44780_PIN_BACKLIGHT] = parse_number("--backlight", optarg, 0, MAX_LINE);
		break;
	case '6':
		parse_size(&wiring->hw.geo);
		break;
	case '7':
		found = find_word(hd44780_charset_names, HD44780_CHARSETS);
		if (found < 0)
			die_usage("--rom cannot be '%s': give a00, a02, 0b, cyrillic or raw",
				  optarg);
		wiring->charset = found;
		break;
	case '8':
		wiring->dark_when_high = true;
		break;
	case '9':
		wiring->hw.geo.split = true;
		break;
	case 'O':
		wiring->hw.geo.ws0010 = true;
		break;
	default:
		return false;
	}

	return true;
}

static void parse_command_option(int letter, struct config *config)
{
	int found;

	switch (letter) {
	case 'r':
		config->field.row = parse_number("--row", optarg, 0, HD44780_MAX_ROWS - 1);
		break;
	case 'c':
		config->field.column = parse_number("--col", optarg, 0, HD44780_MAX_COLUMNS - 1);
		break;
	case 'w':
		config->field.width = parse_number("--width", optarg, 1, HD44780_MAX_COLUMNS);
		break;
	case 'a':
		found = find_word(alignments, ARRAY_SIZE(alignments));
		if (found < 0)
			die_usage("--align cannot be '%s': give left, center or right", optarg);
		config->field.align = found;
		break;
	case 'm':
		if (!parse_decimal(optarg, &config->max) || config->max <= 0)
			die_usage("--max cannot be '%s': give a number above 0", optarg);
		break;
	case 'D':
		config->delay_ms = parse_number("--delay", optarg, 1, 3600000);
		break;
	case 'n':
		config->count = parse_number("--count", optarg, 1, INT_MAX);
		break;
	case 'j':
		config->json = true;
		break;
	case 'W':
		config->watch = true;
		break;
	}
}

static void check_wiring(struct wiring *wiring)
{
	struct hd44780_geometry *geo = &wiring->hw.geo;
	const int *lines = wiring->lines;
	int i, j;

	if (lines[HD44780_PIN_RS] == NOT_WIRED || lines[HD44780_PIN_E1] == NOT_WIRED ||
	    lines[HD44780_PIN_DB4] == NOT_WIRED)
		die_usage("direct mode needs --rs, --enable and --data" SEE_HELP);

	for (i = 0; i < HD44780_PINS; i++)
		for (j = 0; j < i; j++)
			if (lines[i] != NOT_WIRED && lines[i] == lines[j])
				die_usage("line %d is given twice: each pin needs its own",
					  lines[i]);

	if (!hd44780_geometry_complete(geo))
		return;
	if (geo->split)
		die_usage("--split-line is for one row of even width: check --size");
	die_usage("no %ux%u panel has %u --enable line%s: a 40x4 has two, a 20x4 or 40x2 one",
		  geo->columns, geo->rows, geo->controllers, geo->controllers > 1 ? "s" : "");
}

/* So that "set shift -3" and "big -5" need no "--". */
static bool is_negative_number(const char *word)
{
	return word[0] == '-' && isdigit((unsigned char)word[1]);
}

/* Moves the words that are no options to the front of @argv, and marks the options @used. */
static void parse_options(int argc, char **argv, struct config *config, bool *used)
{
	int letter, index;

	while (optind < argc) {
		const char *word = argv[optind];

		if (word[0] != '-' || !word[1] || is_negative_number(word)) {
			config->argv[config->argc++] = argv[optind++];
			continue;
		}

		letter = getopt_long(argc, argv, "+:d:h", options, &index);
		if (letter == -1) {
			break;
		} else if (letter == '?') {
			die_usage("there is no option '%s'" SEE_HELP, word);
		} else if (letter == ':') {
			die_usage("%s needs a value" SEE_HELP, word);
		} else if (letter == 'h') {
			print_help();
			exit(EXIT_SUCCESS);
		} else if (letter == 'V') {
			puts("lcdctl " VERSION);
			exit(EXIT_SUCCESS);
		} else if (letter == 'd') {
			config->device = optarg;
		} else if (parse_wiring_option(letter, &config->wiring)) {
			config->direct = true;
		} else {
			parse_command_option(letter, config);
			used[index] = true;
		}
	}

	while (optind < argc)
		config->argv[config->argc++] = argv[optind++];
}

static const struct command *take_command(const struct command *command, struct config *config)
{
	if (!config->argc)
		die_usage("no command given" SEE_HELP);

	while (command->name && strcmp(command->name, config->argv[0]))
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

/* Exits on wrong usage. Return: the command to run. */
const struct command *parse_config(int argc, char **argv, const struct command *commands,
				   struct config *config)
{
	bool used[ARRAY_SIZE(options)] = { };
	const struct command *command;
	size_t i;

	*config = (struct config) {
		.wiring.hw.geo = { .columns = 16, .rows = 2 },
		.wiring.hw.min_clock_hz = HD44780_DEFAULT_CLOCK_HZ,
		.wiring.charset = HD44780_CHARSET_A00,
		.max = 100,
		.argv = argv + 1,
	};
	for (i = 0; i < HD44780_PINS; i++)
		config->wiring.lines[i] = NOT_WIRED;

	parse_options(argc, argv, config, used);
	command = take_command(commands, config);

	for (i = 0; i < ARRAY_SIZE(options); i++)
		if (used[i] && !strchr(command->options, options[i].val))
			die_usage("%s does not take --%s" SEE_HELP, command->name, options[i].name);

	if (config->direct) {
		if (!command->direct)
			die_usage("%s needs the driver: direct mode has print, clear and test",
				  command->name);
		if (config->device)
			die_usage("direct mode has no --device: give one of them");
		check_wiring(&config->wiring);
	}

	return command;
}
