/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_BSEARCH_H
#define _STAND_IN_BSEARCH_H

#include <stdlib.h>

#endif
