// SPDX-License-Identifier: GPL-2.0
/* Time for the model: exact and free to read under User-Mode Linux. */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "sim.h"

#ifdef CONFIG_UML
#include "uml-time.h"
#else
#define time_travel_time	ktime_get_ns()
#define time_travel_spun	0
#endif

u64 sim_now(void)
{
	return time_travel_time;
}

/* How long the CPU has spent in delay loops and reading the clock. */
u64 sim_spun(void)
{
	return time_travel_spun;
}

void sim_sleep(u32 ns)
{
	ktime_t span = ns;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&span, HRTIMER_MODE_REL);
}
