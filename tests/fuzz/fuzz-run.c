// SPDX-License-Identifier: GPL-2.0
/* What a program prints under run: the driver takes each frame, and a reset mends all. */

#include <locale.h>

#include "fuzz.h"
#include "text/vt.h"

static void check_frame(const struct vt *vt)
{
	struct hd44780_frame frame;
	unsigned int row, column;

	vt_fill_frame(vt, &frame);
	assert(frame.column < vt->geo.columns && frame.row < vt->geo.rows);
	for (row = 0; row < HD44780_MAX_ROWS; row++) {
		for (column = 0; column < HD44780_MAX_COLUMNS; column++) {
			u32 ch = frame.cells[row][column];

			if (row >= vt->geo.rows || column >= vt->geo.columns)
				assert(!ch);
			else
				assert(ch >= ' ' && ch != 0x7f && ch <= 0x10ffff &&
				       (ch < 0xd800 || ch > 0xdfff));
		}
	}
}

int fuzz(const u8 *data, size_t size)
{
	struct hd44780_info info = { .controllers = 1 };
	static struct vt vt;
	static bool ready;

	ready = ready || setlocale(LC_CTYPE, "C.UTF-8");
	if (size < 2)
		return 0;

	info.columns = 1 + data[0] % 40;
	info.buffer_columns = info.columns;
	info.rows = 1 + data[1] % HD44780_MAX_ROWS;
	vt_init(&vt, &info, data[1] / HD44780_MAX_ROWS % (HD44780_CHARSET_ASCII + 1));
	vt_write(&vt, data + 2, size - 2);
	check_frame(&vt);
	vt_end(&vt);
	check_frame(&vt);

	vt_write(&vt, (const u8 *)"\033cx", 3);
	assert(vt.screen.cells[0][0] == 'x' && vt.screen.wrap && vt.screen.scroll);

	return 0;
}
