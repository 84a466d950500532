// SPDX-License-Identifier: GPL-2.0
/* Reading, steering and sleeping on the clocks. */

#include <sys/timex.h>

#include "tv.h"

#define NOMINAL_TICK_US	10000
#define PPM_PER_TICK_US	100

int64_t clock_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);

	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

/* On the clock of the pin record, if there is one. Leaves read_file()'s text alone. */
int64_t now_ns(void)
{
	int fd = open(BENCH "/time", O_RDONLY);
	char text[32] = "";
	bool on_bench = read(fd, text, sizeof(text) - 1) > 0;

	close(fd);

	return on_bench ? atoll(text) : clock_ns(CLOCK_MONOTONIC_RAW);
}

void sleep_ms(int64_t ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * NS_PER_MS };

	while (ms > 0 && nanosleep(&left, &left))
		;
}

/* Makes the kernel's clocks and timers run fast or slow, as an NTP client does. */
bool tv_slew(struct tv *tv, int ppm)
{
	struct timex change = {
		.modes = ADJ_TICK,
		.tick = NOMINAL_TICK_US + ppm / PPM_PER_TICK_US,
	};

	tv->slewed = ppm;

	return adjtimex(&change) >= 0 || complain("cannot slew the clock: %m");
}
