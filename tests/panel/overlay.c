// SPDX-License-Identifier: GPL-2.0
/*
 * The debugfs file "overlay": what is written to it joins the device tree until
 * the file is closed. So each test brings its own board, in one boot.
 */

#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "sim.h"

static int overlay_open(struct inode *inode, struct file *file)
{
	file->private_data = kzalloc(sizeof(int), GFP_KERNEL);

	return file->private_data ? 0 : -ENOMEM;
}

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	void *blob __free(kfree) = memdup_user(buf, count);
	int *id = file->private_data;

	if (IS_ERR(blob))
		return PTR_ERR(blob);
	if (*id)
		return -EBUSY;

	return of_overlay_fdt_apply(blob, count, id, NULL) ?: count;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	WARN_ON(of_overlay_remove(file->private_data));
	kfree(file->private_data);

	return 0;
}

const struct file_operations sim_overlay_fops = {
	.owner = THIS_MODULE,
	.open = overlay_open,
	.write = overlay_write,
	.release = overlay_release,
};
