// SPDX-License-Identifier: GPL-2.0
/* What menu reads: items keep each of their bytes, and no typing derails the keys after it. */

#include "fuzz.h"
#include "text/items.h"
#include "text/press.h"

static void check_word(const u8 *data, size_t size)
{
	char *word = strndup((const char *)data, size);
	struct items items = { };

	items_add_word(&items, word);
	assert(items.count == 1 && items.list->given.length == strlen(word));
	assert(!memcmp(items.list->given.at, word, strlen(word)));
	assert(!memchr(items.list->label.at, '\n', items.list->label.length));
	items_free(&items);
	free(word);
}

static void check_lines(const u8 *data, size_t size)
{
	const u8 *end = data + size;
	static struct input input;
	struct items items = { };
	size_t i;

	/* As after a first line with no byte-order mark. */
	input_from_memory(&input, "items", data, size);
	input.unit = 1;
	items_add_lines(&items, &input);

	for (i = 0; i < items.count; i++) {
		const struct bytes *given = &items.list[i].given;

		assert(!memcmp(given->at, data, given->length));
		data += given->length;
		assert(data == end || *data == '\r' || *data == '\n');
		data += data < end && *data == '\r';
		data += data < end && *data == '\n';
	}
	assert(data == end);
	items_free(&items);
}

static void check_typing(const u8 *data, size_t size)
{
	enum typing typing = TYPING_NOTHING;

	while (size--)
		assert(press_from_byte(&typing, *data++) <= PRESS_BACK);
	press_from_byte(&typing, '\033');
	assert(!press_from_byte(&typing, '[') && press_from_byte(&typing, 'A') == PRESS_UP);
	assert(!press_from_pause(&typing));
}

int fuzz(const u8 *data, size_t size)
{
	check_word(data, size);
	check_lines(data, size);
	check_typing(data, size);

	return 0;
}
