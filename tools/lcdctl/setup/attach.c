// SPDX-License-Identifier: GPL-2.0
/* attach and detach: displays in the driver's configfs folder. */

#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <linux/gpio.h>

#include "display/driver.h"
#include "display/lcd.h"
#include "os/error.h"
#include "os/file.h"
#include "os/module.h"
#include "os/wait.h"
#include "wiring/adapter.h"
#include "wiring/chip.h"
#include "wiring/options.h"
#include "wiring/words.h"
#include "attach.h"
#include "commands.h"

#define USUAL_MOUNT	"/sys/kernel/config"
#define OURS		"lcdctl-"

/* The folder that is in the making, and goes if the program ends. */
static char folder[PATH_MAX];

static void undo(void)
{
	if (*folder)
		rmdir(folder);
}

static void need_root(const char *command)
{
	if (geteuid())
		die("%s is for root only: use sudo", command);
}

/* Return: the driver's folder in configfs, which no other lcdctl touches until this one ends. */
static const char *lock_configfs(void)
{
	static char top[PATH_MAX / 2];
	int fd;

	if (!configfs_mount() && mount("configfs", USUAL_MOUNT, "configfs", 0, NULL))
		die("cannot mount configfs on " USUAL_MOUNT ": %m: %s",
		    "mount it elsewhere, or use a kernel with CONFIG_CONFIGFS_FS");

	snprintf(top, sizeof(top), "%s/hd44780", configfs_mount());
	fd = open(top, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0)
		die("%s: %m: the module that is loaded may be an older one, so reboot", top);
	if (flock(fd, LOCK_EX))
		die("cannot lock %s: %m", top);

	return top;
}

/* Removes what is left of displays whose adapter has gone. Return: whether there were any. */
static bool sweep(void)
{
	bool swept = false;
	glob_t found;
	size_t i;

	find_attached(&found);
	for (i = 0; i < found.gl_pathc; i++)
		if (strstr(found.gl_pathv[i], "/hd44780/" OURS) &&
		    !strcmp(read_attribute(found.gl_pathv[i], "live"), "0"))
			swept |= !rmdir(found.gl_pathv[i]);
	globfree(&found);

	return swept;
}

/* Return: 0, or an errno. */
static int try_store(const char *name, const char *value)
{
	char path[PATH_MAX + NAME_MAX], line[4096];
	int fd, error, length = snprintf(line, sizeof(line), "%s\n", value);

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return errno;
	error = write(fd, line, length) < 0 ? errno : 0;
	close(fd);

	return error;
}

static __printf(2, 3) void store(const char *name, const char *format, ...)
{
	char value[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(value, sizeof(value), format, args);
	va_end(args);

	errno = try_store(name, value);
	if (errno)
		die("cannot write '%s' to %s/%s: %m", value, folder, name);
}

static void make_folder(const char *top)
{
	char path[PATH_MAX];
	int number = 0;

	do
		snprintf(path, sizeof(path), "%s/" OURS "%d", top, number++);
	while (!access(path, F_OK));

	/* Signals wait from here on, so that none leaves half a display. */
	catch_signals();
	atexit(undo);
	if (mkdir(path, 0755))
		die("cannot make %s: %m", path);
	memcpy(folder, path, sizeof(folder));
}

/* Of two displays with one label, -d would find only the first. */
static void check_label(const char *label)
{
	glob_t found;
	size_t i;

	lcd_find_all(&found);
	for (i = 0; label && i < found.gl_pathc; i++)
		if (!strcmp(read_attribute(found.gl_pathv[i], "label"), label))
			die("/dev/%s has the label '%s' already: detach it, or give another",
			    basename(found.gl_pathv[i]), label);
	globfree(&found);
}

static void describe(const struct wiring *wiring)
{
	enum hd44780_type pins = on_i2c(wiring) ? HD44780_PORTS : HD44780_LINES;
	struct hd44780_config config = wiring->config;
	const struct hd44780_property *property;

	if (wiring->quiet) {
		config.boot_message = config.boot_message ?: "";
		config.shutdown_message = config.shutdown_message ?: "";
	}

	if (on_i2c(wiring)) {
		store("i2c-bus", "%d", wiring->i2c);
		store("reg", "%d", wiring->address);
	} else {
		store("gpio-chip", "%s", wiring->chip);
	}
	store("controller", "%s", config.bus.variant->name);

	for (property = hd44780_properties; property->name; property++)
		if (property->type == pins)
			store(property->name, "%s", join_lines(wiring, property, " "));
		/* A node's defaults are not all those of the overlays. */
		else if (!is_usual(&config, property) || property->usual ||
			 property->type == HD44780_ROM)
			store(property->name, "%s", property_value(&config, property));
}

/* The kernel takes the first chip that has a label, by an order that it does not show. */
static const char *label_of(const struct chip *chip)
{
	const char *label = gpio_label(chip->gpio);
	struct matches namesakes;

	chips_labelled(label, &namesakes);
	if (namesakes.count > 1)
		die("%u GPIO chips have the label '%s', %s, so the kernel may not take %s: %s",
		    namesakes.count, label, namesakes.list, chip->path,
		    "use an overlay, or --i2c for a backpack");

	return label;
}

/* Spells the lines as configfs does. Return: a label that may have been cut short, or NULL. */
static const char *spell_lines(struct wiring *wiring)
{
	const char *label, *doubtful = NULL;
	static struct lines lines;
	int pin;

	lines_find(&lines, wiring);
	lines_check_free(&lines);
	wiring->chip = label_of(lines.chips);

	for (pin = 0; pin < HD44780_PINS; pin++) {
		bool elsewhere = lines.chip[pin] != lines.chips;

		if (!lines.chip[pin])
			continue;
		label = elsewhere ? label_of(lines.chip[pin]) : wiring->chip;
		if (elsewhere && strpbrk(label, " \t\n"))
			die("the label '%s' has a blank, so E must be on that chip too: %s", label,
			    "or use an overlay");
		if (strlen(label) == GPIO_MAX_NAME_SIZE - 1)
			doubtful = label;
		snprintf(wiring->lines[pin], MAX_LINE_NAME, "%s%s%u", elsewhere ? label : "",
			 elsewhere ? ":" : "", lines.number[pin]);
	}

	return doubtful;
}

/* Where it can, this spares others a display that comes and goes, and the log its complaints. */
static void knock(const struct wiring *wiring)
{
	int fd = adapter_open(wiring->i2c, false);
	enum answer answer;

	if (fd < 0)
		return;
	answer = adapter_probe(fd, wiring->address);
	close(fd);
	if (answer == ANSWER_NO || answer == ANSWER_OWNED)
		adapter_failed(wiring, answer == ANSWER_NO ? ENXIO : EBUSY);
}

static void go_live(const struct wiring *wiring, const char *long_label)
{
	int error, log = open_log();
	const char *refusal;

	lseek(log, 0, SEEK_END);
	error = try_store("live", "1");
	refusal = read_refusal(log, "*");

	if (error == EBUSY && on_i2c(wiring))
		adapter_failed(wiring, error);
	if (error == ENXIO && *refusal)
		die("the driver refused it with \"%s\"", refusal);
	if (error == ENXIO && long_label)
		die("the driver cannot find the chip '%s', whose label may be longer: %s",
		    long_label, "use an overlay");
	if (error)
		die("the driver did not take it: %s: see dmesg", strerror(error));
}

/* The probe takes a panel that is absent, since at boot that may yet be plugged in. */
static const char *await_panel(const struct wiring *wiring)
{
	struct lcd lcd;

	lcd_name = display_of("/sys/bus/%s/devices/%s", on_i2c(wiring) ? "i2c" : "platform",
			      read_attribute(folder, "device"));
	if (!lcd_name)
		die("the display has gone away at once: see dmesg");

	lcd_open(&lcd, O_RDONLY);
	if (!fsync(lcd.fd))
		return lcd_name;
	if (errno == EIO && on_i2c(wiring))
		adapter_failed(wiring, EIO);
	lcd_failed(&lcd);
}

/* Return: the display's node. Signals are held back from here on. */
const char *attach_display(const struct wiring *given)
{
	const char *top, *node, *long_label = NULL;
	struct wiring wiring = *given;

	if (on_i2c(&wiring))
		knock(&wiring);
	else
		long_label = spell_lines(&wiring);

	if (!resolve("/sys/module/" OUR_MODULE))
		load_module(OUR_MODULE);
	if (!resolve("/sys/module/" OUR_MODULE))
		die("'modprobe " OUR_MODULE "' does not load the module: " REINSTALL);

	top = lock_configfs();
	sweep();
	check_label(wiring.config.label);
	make_folder(top);
	describe(&wiring);
	go_live(&wiring, long_label);
	node = await_panel(&wiring);
	*folder = '\0';

	return node;
}

static int run_attach(int argc, char **argv)
{
	if (!wiring_is_given)
		die_usage("attach needs --i2c, or --rs, --enable and --data" SEE_HELP);
	need_root("attach");
	puts(attach_display(wiring_get()));

	return EXIT_SUCCESS;
}

static int run_detach(int argc, char **argv)
{
	char path[PATH_MAX], sysfs[64];
	const char *device;
	bool swept = false;
	struct stat node;
	glob_t found;
	size_t i;

	need_root("detach");
	if (resolve("/sys/module/" OUR_MODULE)) {
		lock_configfs();
		swept = sweep();
	}

	lcd_resolve(path);
	if (stat(path, &node)) {
		if (swept)
			return EXIT_SUCCESS;
		die("%s: %m: 'lcdctl list' shows the displays", path);
	}

	snprintf(sysfs, sizeof(sysfs), "/sys/dev/char/%u:%u", major(node.st_rdev),
		 minor(node.st_rdev));
	if (!S_ISCHR(node.st_mode) || !*read_attribute(sysfs, "bus_width"))
		die("%s is not a display of the " OUR_DRIVER " driver: run 'lcdctl doctor'", path);
	if (resolve("%s/device/of_node", sysfs))
		die("%s comes from the device tree: take its overlay out, and reboot", path);

	device = resolve("%s/device", sysfs);
	find_attached(&found);
	for (i = 0; device && i < found.gl_pathc; i++) {
		if (strcmp(read_attribute(found.gl_pathv[i], "device"), basename(device)))
			continue;
		if (rmdir(found.gl_pathv[i]))
			die("cannot remove %s: %m", found.gl_pathv[i]);
		globfree(&found);
		return EXIT_SUCCESS;
	}
	die("%s was not attached: remove it in the way that it was made", path);
}

const struct command attach_command = {
	.name = "attach",
	.usage = "WIRING",
	.summary = "make a /dev/lcd, with no overlay or reboot",
	.run = run_attach,
	.options = { wiring_options },
};

const struct command detach_command = {
	.name = "detach",
	.usage = "",
	.summary = "remove one that was attached",
	.run = run_detach,
};
