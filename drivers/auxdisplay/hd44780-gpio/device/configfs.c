// SPDX-License-Identifier: GPL-2.0
/*
 * Displays that are made at run time: a folder in /sys/kernel/config/hd44780,
 * with a file for each property. They become a device that probes as any other.
 */

#include <linux/cleanup.h>
#include <linux/configfs.h>
#include <linux/gpio/machine.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../bus/boards.h"
#include "../panel/config.h"
#include "drivers.h"

#define MAX_NUMBERS	8
#define MAX_DIGITS	11
#define LINE_FILES	6

/* The first files say where the device is. After them comes one for each property. */
enum { BOARD, CONTROLLER, GPIO_CHIP, I2C_BUS, REG, PLACES };

#define MAX_FILES	(PLACES + HD44780_MAX_PROPERTIES)

static const struct hd44780_property places[PLACES] = {
	[BOARD] = { .name = "board", .type = HD44780_TEXT },
	[CONTROLLER] = { .name = "controller", .type = HD44780_TEXT },
	[GPIO_CHIP] = { .name = "gpio-chip", .type = HD44780_TEXT },
	[I2C_BUS] = { .name = "i2c-bus", .type = HD44780_NUMBER },
	[REG] = { .name = "reg", .type = HD44780_NUMBER },
};

struct value {
	char *text;			/* as it was stored, or NULL */
	char **words;			/* of @text; a line's is cut down to its chip's label */
	u32 numbers[MAX_NUMBERS];
	int count;			/* of @numbers; of a flag, 1 if it is set */
};

/**
 * struct folder - a display's description, and the device made of it
 * @item: the folder
 * @lock: covers all that follows
 * @values: by their file's number; fixed while there is a device
 * @properties: those of @values that are set
 * @node: has @properties
 * @lines: leads the device to its GPIO lines, or NULL
 * @id: of a platform device
 * @dev: the device, or NULL
 * @host: what made the I2C adapter of @dev, or NULL
 */
struct folder {
	struct config_item item;
	struct mutex lock;		/* see above */
	struct value values[MAX_FILES];
	struct property_entry properties[MAX_FILES + 1];
	struct software_node node;
	struct gpiod_lookup_table *lines;
	int id;
	struct device *dev;
	struct device *host;
};

static DEFINE_IDA(ids);

static struct folder *to_folder(struct config_item *item)
{
	return container_of(item, struct folder, item);
}

static const struct hd44780_property *property_of(unsigned int file)
{
	return file < PLACES ? &places[file] : &hd44780_properties[file - PLACES];
}

static bool is_text(const struct hd44780_property *property)
{
	return property->type == HD44780_TEXT || property->type == HD44780_ROM;
}

static void drop_lines(struct folder *folder)
{
	if (!folder->lines)
		return;

	gpiod_remove_lookup_table(folder->lines);
	ida_free(&ids, folder->id);
	kfree(folder->lines->dev_id);
	kfree(folder->lines);
	folder->lines = NULL;
}

static void remove_device(struct folder *folder)
{
	if (folder->lines)
		platform_device_unregister(to_platform_device(folder->dev));
	else if (IS_ENABLED(CONFIG_I2C) && folder->dev)
		hd44780_client_remove(folder->dev, folder->host);
	put_device(folder->dev);
	put_device(folder->host);
	drop_lines(folder);
	folder->dev = NULL;
	folder->host = NULL;
}

/* Forgets a device that has gone with its adapter. */
static bool is_live(struct folder *folder)
{
	lockdep_assert_held(&folder->lock);

	if (folder->dev && !device_is_registered(folder->dev))
		remove_device(folder);

	return folder->dev;
}

static ssize_t show(struct config_item *item, unsigned int file, char *page)
{
	struct folder *folder = to_folder(item);

	guard(mutex)(&folder->lock);

	return scnprintf(page, PAGE_SIZE, "%s\n", folder->values[file].text ?: "");
}

/* A line on another chip is LABEL:N. */
static int parse_word(char *word, bool is_line, u32 *number)
{
	char *colon = is_line ? strrchr(word, ':') : NULL, *digits = colon ? colon + 1 : word;
	int ret = colon == word || strlen(digits) > MAX_DIGITS ? -EINVAL :
								  kstrtou32(digits, 0, number);

	*(colon ?: word) = '\0';

	/* The highest number would mean a line's name to the GPIO core. */
	return !ret && is_line && *number >= U16_MAX ? -ERANGE : ret;
}

static int parse(const struct hd44780_property *property, struct value *value)
{
	int i, ret = 0;
	bool on;

	if (is_text(property))
		return 0;
	if (property->type == HD44780_FLAG) {
		ret = kstrtobool(value->text, &on);
		value->count = !ret && on;
		return ret;
	}

	value->words = argv_split(GFP_KERNEL, value->text, &value->count);
	if (!value->words || value->count > MAX_NUMBERS)
		return value->words ? -EINVAL : -ENOMEM;
	for (i = 0; i < value->count && !ret; i++)
		ret = parse_word(value->words[i], property->type == HD44780_LINES,
				 &value->numbers[i]);

	return ret;
}

static void free_value(struct value *value)
{
	kfree(value->text);
	if (value->words)
		argv_free(value->words);
}

static ssize_t store(struct config_item *item, unsigned int file, const char *page, size_t count)
{
	struct folder *folder = to_folder(item);
	struct value value = { };
	int ret;

	value.text = kstrndup(page, count - (page[count - 1] == '\n'), GFP_KERNEL);
	ret = value.text ? parse(property_of(file), &value) : -ENOMEM;

	guard(mutex)(&folder->lock);

	if (!ret && is_live(folder))
		ret = -EBUSY;
	if (!ret)
		swap(value, folder->values[file]);
	free_value(&value);

	return ret ?: count;
}

static void gather_properties(struct folder *folder, const struct hd44780_board *board,
			      const struct hd44780_variant *variant)
{
	struct property_entry *entry = folder->properties;
	unsigned int i;

	if (board) {
		*entry++ = PROPERTY_ENTRY_STRING("compatible", board->compatible);
		*entry++ = PROPERTY_ENTRY_STRING("hit,controller", variant->name);
	}
	for (i = PLACES; property_of(i)->name; i++) {
		const struct hd44780_property *property = property_of(i);
		const struct value *value = &folder->values[i];

		if (value->text && is_text(property))
			*entry++ = PROPERTY_ENTRY_STRING(property->name, value->text);
		else if (value->count && property->type == HD44780_FLAG)
			*entry++ = PROPERTY_ENTRY_BOOL(property->name);
		else if (value->count && property->type != HD44780_LINES)
			*entry++ = PROPERTY_ENTRY_U32_ARRAY_LEN(property->name, value->numbers,
								value->count);
	}
	*entry = (struct property_entry) { };
	folder->node = (struct software_node) { .properties = folder->properties };
}

static bool is_active_low(const struct folder *folder, const struct hd44780_property *lines)
{
	unsigned int i = PLACES;

	while (strcmp(property_of(i)->name, "hit,backlight-active-low"))
		i++;

	return BIT(lines->offset) & HD44780_LIGHTS && folder->values[i].count;
}

static void gather_lines(struct folder *folder, const char *chip)
{
	struct gpiod_lookup *line = folder->lines->table;
	unsigned int i, j;

	for (i = PLACES; property_of(i)->name; i++) {
		const struct hd44780_property *property = property_of(i);
		const struct value *value = &folder->values[i];

		for (j = 0; j < value->count && property->type == HD44780_LINES; j++)
			*line++ = GPIO_LOOKUP_IDX(*value->words[j] ? value->words[j] : chip,
						  value->numbers[j], property->parameter, j,
						  is_active_low(folder, property) ?
						  GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);
	}
}

/*
 * If software_node_notify() lacks the memory for its links, it takes no reference to the node.
 * Yet the removal drops one, and then uses the freed node.
 */
static struct device *hold(struct device *dev)
{
	struct kernfs_node *link = sysfs_get_dirent(dev->kobj.sd, "software_node");

	if (!link)
		fwnode_handle_get(dev_fwnode(dev));
	sysfs_put(link);

	return get_device(dev);
}

static struct device *add_on_gpio(struct folder *folder, const char *controller, const char *chip)
{
	struct gpiod_lookup_table *lines __free(kfree) =
		kzalloc(struct_size(lines, table, LINE_FILES * MAX_NUMBERS + 1), GFP_KERNEL);
	char name[PLATFORM_NAME_SIZE];
	struct platform_device_info info = { .name = name, .properties = folder->properties };
	struct platform_device *pdev;

	info.id = lines ? ida_alloc(&ids, GFP_KERNEL) : -ENOMEM;
	if (info.id < 0)
		return ERR_PTR(info.id);

	snprintf(name, sizeof(name), "%s-gpio", controller);
	lines->dev_id = kasprintf(GFP_KERNEL, "%s.%d", name, info.id);
	if (!lines->dev_id) {
		ida_free(&ids, info.id);
		return ERR_PTR(-ENOMEM);
	}

	folder->id = info.id;
	folder->lines = no_free_ptr(lines);
	gather_lines(folder, chip);
	gpiod_add_lookup_table(folder->lines);

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		drop_lines(folder);

	return IS_ERR(pdev) ? ERR_CAST(pdev) : hold(&pdev->dev);
}

static struct device *add_on_i2c(struct folder *folder, const struct hd44780_board *board,
				 const struct hd44780_variant *variant)
{
	const struct value *reg = &folder->values[REG];
	struct i2c_board_info info = { .addr = reg->numbers[0], .swnode = &folder->node };
	struct device *dev;

	if (reg->count != 1 || reg->numbers[0] < 0x08 || reg->numbers[0] > 0x77)
		return ERR_PTR(-EINVAL);

	snprintf(info.type, sizeof(info.type), "%s%s", board ? HD44780_ANY_BOARD : variant->name,
		 board || variant->i2c_port ? "" : "-pcf8574");
	dev = hd44780_client_add(folder->values[I2C_BUS].numbers[0], &info, &folder->host);

	return IS_ERR(dev) ? dev : hold(dev);
}

/* An empty file counts as one that was never written. */
static const char *word_in(struct folder *folder, unsigned int file)
{
	const char *text = folder->values[file].text;

	return text && *text ? text : NULL;
}

static int add_device(struct folder *folder)
{
	const char *chip = word_in(folder, GPIO_CHIP), *name = word_in(folder, BOARD);
	const struct hd44780_board *board = name ? hd44780_board_find(name) : NULL;
	const struct hd44780_variant *variant = hd44780_board_variant(board ?: hd44780_boards);
	unsigned int buses = folder->values[I2C_BUS].count;
	struct device *dev = ERR_PTR(-ENODEV);

	if (word_in(folder, CONTROLLER))
		variant = hd44780_variant_find(word_in(folder, CONTROLLER));
	if (!variant || (name && !board) || !!chip + buses != 1 ||
	    (chip && (variant->i2c_port || board)))
		return -EINVAL;

	gather_properties(folder, board, variant);
	if (chip)
		dev = add_on_gpio(folder, variant->name, chip);
	else if (IS_ENABLED(CONFIG_I2C))
		dev = add_on_i2c(folder, board, variant);
	if (IS_ERR(dev))
		return PTR_ERR(dev);

	folder->dev = dev;
	wait_for_device_probe();
	if (READ_ONCE(dev->driver))
		return 0;

	/* The probe has logged why. */
	remove_device(folder);

	return -ENXIO;
}

static ssize_t live_show(struct config_item *item, char *page)
{
	guard(mutex)(&to_folder(item)->lock);

	return sprintf(page, "%d\n", is_live(to_folder(item)));
}

static ssize_t live_store(struct config_item *item, const char *page, size_t count)
{
	struct folder *folder = to_folder(item);
	bool live;

	if (kstrtobool(page, &live))
		return -EINVAL;

	guard(mutex)(&folder->lock);

	if (!live)
		remove_device(folder);

	return (live && !is_live(folder) ? add_device(folder) : 0) ?: count;
}

static ssize_t device_show(struct config_item *item, char *page)
{
	struct folder *folder = to_folder(item);

	guard(mutex)(&folder->lock);

	return sprintf(page, "%s\n", is_live(folder) ? dev_name(folder->dev) : "");
}

CONFIGFS_ATTR(, live);
CONFIGFS_ATTR_RO(, device);

/* Configfs does not tell a handler which file it is called for, so each has its own two. */
#define HANDLERS(octal) \
static ssize_t show_##octal(struct config_item *item, char *page) \
{ \
	return show(item, 0##octal, page); \
} \
static ssize_t store_##octal(struct config_item *item, const char *page, size_t count) \
{ \
	return store(item, 0##octal, page, count); \
}

#define ATTR(n)	{ .ca_owner = THIS_MODULE, .ca_mode = 0644, .show = show_##n, .store = store_##n }

#define EIGHT_FILES(n) \
HANDLERS(n##0) HANDLERS(n##1) HANDLERS(n##2) HANDLERS(n##3) \
HANDLERS(n##4) HANDLERS(n##5) HANDLERS(n##6) HANDLERS(n##7) \
static struct configfs_attribute eight_##n[] = { \
	ATTR(n##0), ATTR(n##1), ATTR(n##2), ATTR(n##3), \
	ATTR(n##4), ATTR(n##5), ATTR(n##6), ATTR(n##7), \
}

EIGHT_FILES(0);
EIGHT_FILES(1);
EIGHT_FILES(2);
EIGHT_FILES(3);
EIGHT_FILES(4);

static struct configfs_attribute *const eights[] = { eight_0, eight_1, eight_2, eight_3, eight_4 };
static struct configfs_attribute *files[2 + MAX_FILES + 1] = { &attr_live, &attr_device };
static_assert(8 * ARRAY_SIZE(eights) == MAX_FILES);

static void release_folder(struct config_item *item)
{
	struct folder *folder = to_folder(item);
	unsigned int i;

	remove_device(folder);
	for (i = 0; i < MAX_FILES; i++)
		free_value(&folder->values[i]);
	mutex_destroy(&folder->lock);
	kfree(folder);
}

static struct configfs_item_operations folder_ops = {
	.release = release_folder,
};

static const struct config_item_type folder_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &folder_ops,
	.ct_attrs = files,
};

static struct config_item *make_folder(struct config_group *group, const char *name)
{
	struct folder *folder = kzalloc(sizeof(*folder), GFP_KERNEL);

	if (!folder)
		return ERR_PTR(-ENOMEM);

	mutex_init(&folder->lock);
	config_item_init_type_name(&folder->item, name, &folder_type);

	return &folder->item;
}

static struct configfs_group_operations root_ops = {
	.make_item = make_folder,
};

static const struct config_item_type root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &root_ops,
};

static struct configfs_subsystem subsystem = {
	.su_group.cg_item = { .ci_namebuf = "hd44780", .ci_type = &root_type },
	.su_mutex = __MUTEX_INITIALIZER(subsystem.su_mutex),
};

int hd44780_configfs_register(void)
{
	unsigned int i;

	for (i = 0; property_of(i)->name; i++) {
		files[2 + i] = &eights[i / 8][i % 8];
		files[2 + i]->ca_name = property_of(i)->name;
	}
	config_group_init(&subsystem.su_group);

	return configfs_register_subsystem(&subsystem);
}

void hd44780_configfs_unregister(void)
{
	configfs_unregister_subsystem(&subsystem);
}
