/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LOAN_H
#define _LCDCTL_LOAN_H

#include "lcd.h"

void loan_modes(const struct lcd *lcd);
void loan_begin(const struct lcd *lcd);
void loan_end(void);

#endif
