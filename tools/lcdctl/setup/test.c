// SPDX-License-Identifier: GPL-2.0
/* test */

#include "screen/charset.h"
#include "screen/utf8.h"
#include "display/lcd.h"
#include "os/wait.h"
#include "wiring/direct.h"
#include "wiring/options.h"
#include "advice.h"
#include "commands.h"

#define PAUSE_MS	3000
#define FULL_BLOCK	0x2588

static int delay_ms = PAUSE_MS;

/* Codes that look different in each of the ROMs. */
static const u32 telltales[] = { HD44780_CODE(0xe0), HD44780_CODE(0xe4), HD44780_CODE(0xb1) };

static u32 all_dots(u32 column, u32 row, u32 columns)
{
	return FULL_BLOCK;
}

static u32 ruler(u32 column, u32 row, u32 columns)
{
	return !column ? 'A' + row : column == columns - 1 ? 'a' + row : '0' + column % 10;
}

static u32 rom_sample(u32 column, u32 row, u32 columns)
{
	return !row && !(column % 2) && column / 2 < ARRAY_SIZE(telltales) ?
	       telltales[column / 2] : ' ';
}

static void show(const struct lcd *lcd, u32 (*pattern)(u32 column, u32 row, u32 columns))
{
	struct hd44780_text field = { };
	u32 column, cells[HD44780_MAX_COLUMNS];

	for (; field.row < lcd->info.rows; field.row++) {
		for (column = 0; column < lcd->info.columns; column++)
			cells[column] = pattern(column, field.row, lcd->info.columns);
		lcd_put_cells(lcd, field, cells, lcd->info.columns);
	}
	lcd_sync(lcd);
	fflush(stdout);
}

static void explain_ruler(const struct hd44780_info *info)
{
	u32 row, column;

	puts("2. The panel should read as below. If not, check its size and its data lines.");
	for (row = 0; row < info->rows; row++) {
		fputs("     ", stdout);
		for (column = 0; column < info->columns; column++)
			putchar(ruler(column, row, info->columns));
		putchar('\n');
	}
}

static void explain_roms(void)
{
	enum hd44780_charset charset;
	char bytes[HD44780_UTF8_MAX];
	size_t i;

	puts("3. The three characters tell which ROM the panel has.");
	for (charset = HD44780_CHARSET_A00; charset < HD44780_CHARSET_ASCII; charset++) {
		fputs("    ", stdout);
		for (i = 0; i < ARRAY_SIZE(telltales); i++) {
			u32 ch = hd44780_charset_char(charset, telltales[i]);

			printf(" %.*s", hd44780_utf8_encode(ch, bytes), bytes);
		}
		printf("   rom=%s\n", hd44780_charset_names[charset]);
	}
	puts("     other   rom=ascii");
}

static int run_test(int argc, char **argv)
{
	struct hd44780_state plain = {
		.mask = HD44780_STATE_DISPLAY | HD44780_STATE_BACKLIGHT | HD44780_STATE_SHIFT,
		.display = 1,
		.backlight = 1,
	};
	struct lcd lcd;

	open_display(&lcd);
	lcd_call(&lcd, HD44780_SET_STATE, &plain);

	puts("1. Every dot should be dark. If none is, turn the contrast knob.");
	show(&lcd, all_dots);
	wait_for(-1, ktime_add_ms(ktime_get(), delay_ms));

	explain_ruler(&lcd.info);
	show(&lcd, ruler);
	wait_for(-1, ktime_add_ms(ktime_get(), delay_ms));

	explain_roms();
	show(&lcd, rom_sample);
	lcd_close(&lcd);

	if (wiring_is_given)
		print_advice(wiring_get());

	return EXIT_SUCCESS;
}

static const struct opt options[] = {
	{ "--delay", opt_number, &delay_ms, 1, MAX_DELAY_MS },
	{ }
};

const struct command test_command = {
	.name = "test",
	.usage = "[--delay MS]",
	.summary = "check the dots, the size and the ROM",
	.run = run_test,
	.options = { options, wiring_options },
};
