/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _FUZZ_H
#define _FUZZ_H

#include <assert.h>
#include <stdnoreturn.h>

#include <linux/kernel.h>
#include <linux/string.h>

/* libFuzzer's entry point, under a name in this project's style. */
int fuzz(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

/* The C library's, where the linker wraps it. */
noreturn void __real_exit(int status);

#endif
