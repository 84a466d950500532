// SPDX-License-Identifier: GPL-2.0

#ifndef __CHECKER__
#define CREATE_TRACE_POINTS
#endif
#include "trace.h"

/* Out of line, as a tracepoint takes over 100 bytes at each of the many callers. */
void lvds_tv_trace_step(struct device *dev, const char *signal, bool level)
{
	trace_lvds_tv_step(dev, signal, level);
}
