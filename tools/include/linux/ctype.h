/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_CTYPE_H
#define _STAND_IN_CTYPE_H

#include <ctype.h>

#endif
