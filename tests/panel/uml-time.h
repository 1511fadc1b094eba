/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIM_UML_TIME_H
#define _SIM_UML_TIME_H

/* Exported by the test kernel: see tests/machines/uml-kernel. */
extern unsigned long long time_travel_time, time_travel_spun;

#endif
