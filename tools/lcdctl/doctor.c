// SPDX-License-Identifier: GPL-2.0
/* doctor: each check prints what it finds, and returns whether all was well. */

#include <endian.h>
#include <grp.h>
#include <pwd.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "gpio.h"
#include "lcd.h"

#define PLATFORM	"/sys/bus/platform/"
#define OUR_DRIVER	"hd44780-gpio"
#define MAX_CELLS	64
#define TAKE_OVER	"run 'sudo rmmod hd44780 hd44780_gpio; sudo modprobe hd44780_gpio'"

/* Prints what is wrong with @subject, and then the remedy. Return: false. */
static __printf(3, 4) bool finding(const char *subject, const char *remedy, const char *format, ...)
{
	char cause[256], line[PATH_MAX + 1024];
	va_list args;

	va_start(args, format);
	vsnprintf(cause, sizeof(cause), format, args);
	va_end(args);
	snprintf(line, sizeof(line), "%s: %s: %s", subject, cause, remedy);
	puts(printable(line));

	return false;
}

/* Return: how many cells the property of @device's node has. */
static int read_cells(const char *device, const char *property, u32 cells[MAX_CELLS])
{
	int i, count = read_file(cells, MAX_CELLS * sizeof(*cells), "%s/of_node/%s", device,
				 property) / (int)sizeof(*cells);

	for (i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);

	return count;
}

static bool is_display(const char *device)
{
	char names[256];
	int length = read_file(names, sizeof(names), "%s/of_node/compatible", device);
	const char *name;

	for (name = names; name < names + length; name += strlen(name) + 1)
		if (!strcmp(name, "hit,hd44780") || !strcmp(name, "winstar,ws0010"))
			return true;

	return false;
}

/* Return: how many cells follow the chip's phandle, or 0 if no driver has made it a chip. */
static u32 find_chip(u32 phandle, char path[PATH_MAX])
{
	u32 cells[MAX_CELLS], count = 0;
	glob_t chips = { };
	size_t i;

	glob("/sys/bus/gpio/devices/gpiochip*", 0, NULL, &chips);
	for (i = 0; i < chips.gl_pathc && !count; i++) {
		const char *chip = chips.gl_pathv[i];

		if (read_cells(chip, "phandle", cells) == 1 && cells[0] == phandle &&
		    read_cells(chip, "#gpio-cells", cells) == 1) {
			snprintf(path, PATH_MAX, "/dev/%s", basename(chip));
			count = min_t(u32, cells[0], MAX_CELLS);
		}
	}
	globfree(&chips);

	return count;
}

static bool check_line(const char *node, const char *property, const char *chip, u32 line)
{
	struct gpio *gpio = gpio_open(chip);
	char holder[64];
	bool well = true;

	if (!gpio)
		return finding(node, "run 'sudo lcdctl doctor'", "cannot look at %s (%m)", chip);

	if (line >= gpio_line_count(gpio))
		well = finding(node, "correct the overlay's pins",
			       "%s names line %u, which %s lacks", property, line, chip);
	else if (gpio_holder(gpio, line, holder, sizeof(holder)))
		well = finding(node, "stop that, or use another pin",
			       "line %u of %s is held by '%s', and is in %s", line, chip, holder,
			       property);
	gpio_close(gpio);

	return well;
}

static bool check_lines(const char *device, const char *property)
{
	u32 at, step, cells[MAX_CELLS];
	u32 count = read_cells(device, property, cells);
	char chip[PATH_MAX];

	for (at = 0; at + 1 < count; at += step + 1) {
		step = find_chip(cells[at], chip);
		if (!step)
			return finding(basename(device),
				       "for a backpack, check addr with i2cdetect",
				       "the GPIO chip of %s is missing", property);
		if (!check_line(basename(device), property, chip, cells[at + 1]))
			return false;
	}

	return true;
}

static bool check_node(const char *device)
{
	static const char *const properties[] = {
		"enable-gpios", "rs-gpios", "rw-gpios", "data-gpios", "backlight-gpios",
	};
	const char *node = basename(device);
	char link[PATH_MAX], driver[PATH_MAX];
	size_t i;

	snprintf(link, sizeof(link), "%s/driver", device);
	if (realpath(link, driver))
		return !strcmp(basename(driver), OUR_DRIVER) ||
		       finding(node, TAKE_OVER, "mainline's %s driver has it", basename(driver));

	if (access(PLATFORM "drivers/" OUR_DRIVER, F_OK))
		return finding(node, "run 'sudo modprobe hd44780_gpio', and see 'dkms status'",
			       "the module is not loaded");

	for (i = 0; i < ARRAY_SIZE(properties); i++)
		if (!check_lines(device, properties[i]))
			return false;

	return finding(node, "'sudo dmesg | grep hd44780' says why", "the driver did not take it");
}

static bool check_nodes(void)
{
	glob_t devices = { };
	size_t i, count = 0;
	bool well = true;

	glob(PLATFORM "devices/*", 0, NULL, &devices);
	for (i = 0; i < devices.gl_pathc; i++) {
		if (is_display(devices.gl_pathv[i])) {
			well &= check_node(devices.gl_pathv[i]);
			count++;
		}
	}
	globfree(&devices);

	return count ? well :
	       finding("the device tree has no display",
		       "add dtoverlay=hd44780-gpio or dtoverlay=hd44780-pcf8574, and reboot",
		       "/boot/firmware/config.txt lacks the overlay");
}

static bool explain_no_access(const char *path, const struct stat *node)
{
	const struct group *group = getgrgid(node->st_gid);
	const struct passwd *user = getpwuid(getuid());
	char **member, remedy[128];

	if (!group || !node->st_gid || (~node->st_mode & 0060))
		return finding(path, "run 'sudo make install' again, and reboot",
			       "only root may use it, as the udev rule is missing");

	for (member = group->gr_mem; user && *member; member++)
		if (!strcmp(*member, user->pw_name))
			return finding(path, "log in again",
				       "you joined the group %s after this login", group->gr_name);

	snprintf(remedy, sizeof(remedy), "run 'sudo adduser %s %s', and log in again",
		 user ? user->pw_name : "USER", group->gr_name);

	return finding(path, remedy, "you are not in the group %s", group->gr_name);
}

static bool check_device(const char *path)
{
	char folder[64];
	struct stat node;

	if (stat(path, &node))
		return finding(path, "'lcdctl list' shows the displays", "%m");
	/* As "sudo sh -c 'echo > /dev/lcd'" leaves it when there is no driver. */
	if (!S_ISCHR(node.st_mode))
		return finding(path, "name the display, or if this is in its way, remove it",
			       "this is no device");
	if (access(path, R_OK | W_OK))
		return explain_no_access(path, &node);

	snprintf(folder, sizeof(folder), "/sys/dev/char/%u:%u", major(node.st_rdev),
		 minor(node.st_rdev));
	if (!*lcd_attribute(folder, "bus_width"))
		return finding(path, "'lcdctl list' shows the displays", "this is no display");
	if (!strcmp(lcd_attribute(folder, "status"), "not-responding"))
		return finding(path, "check its power and wires, R/W too",
			       "the panel does not respond");

	return true;
}

int command_doctor(const struct config *config)
{
	char path[PATH_MAX];

	lcd_resolve(config, path);
	if (!check_nodes() || !check_device(path))
		return EXIT_FAILURE;

	printf("%s: all is well. If the panel shows nothing, run 'lcdctl test'.\n", path);

	return EXIT_SUCCESS;
}
