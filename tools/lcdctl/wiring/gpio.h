/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_GPIO_H
#define _LCDCTL_GPIO_H

#include <stdbool.h>
#include <stddef.h>

/* What lcdctl needs of libgpiod, whose versions 1 and 2 have no call in common. */
struct gpio;

/* Those that can fail return NULL or -1, and set errno. */
struct gpio *gpio_open(const char *path);
void gpio_close(struct gpio *gpio);
const char *gpio_label(struct gpio *gpio);
unsigned int gpio_line_count(struct gpio *gpio);
void gpio_line_name(struct gpio *gpio, unsigned int line, char *name, size_t size);
bool gpio_holder(struct gpio *gpio, unsigned int line, char *name, size_t size);

/* One set of outputs a chip, taken in the order given; @levels has one for each. */
int gpio_request(struct gpio *gpio, unsigned int *lines, unsigned int count, const int *levels);
int gpio_set(struct gpio *gpio, const int *levels);
int gpio_read_back(struct gpio *gpio);

#endif
