// SPDX-License-Identifier: GPL-2.0
/* Device trees as boards have them: one endpoint, one clock, and other drivers' properties. */

#include <syslog.h>

#include "lib/fixture.h"

/* How many of the kernel's messages at a level hold both texts. */
static int messages(int kmsg, int level, const char *text, const char *more)
{
	const char *message;
	int count = 0, found;

	while ((message = next_message(kmsg, &found)))
		count += found == level && strstr(message, text) && strstr(message, more);

	return count;
}

BENCH_FIXTURE(lone_port, "lc420wue-direct+lone-port", "v470h2-direct+lone-port",
	      "lc470wuf-direct+lone-port");

TV_TEST(lone_port, lights_in_every_mode)
{
	ASSERT_EQ(tv->model->num_modes, tv->num_modes);
	for (int i = 0; i < tv->num_modes; i++)
		ASSERT_TRUE(tv_shows(tv, i));
}

TV_TEST(lone_port, says_which_panel_needs_a_crossed_cable)
{
	ASSERT_TRUE(tv_rebind(tv, "panel"));
	EXPECT_EQ(!strcmp(tv->model->name, "v470h2"),
		  messages(tv->kmsg, LOG_INFO, tv->board, "cross the cable"));
}

/* From a search of every htotal and vtotal, made without the driver. */
static const struct {
	const char *board;
	uint32_t clock_khz;
	uint32_t totals[MAX_MODES][2];
} one_clock_modes[] = {
	{ "lc420wue+one-clock", 148500,
	  { { 2200, 1125 }, { 2238, 1107 }, { 2200, 1350 }, { 2250, 1375 }, { 2272, 1363 } } },
	{ "v470h2+one-clock", 148500,
	  { { 2200, 1125 }, { 2214, 1119 } } },
	{ "lc470wuf+one-clock", 297000,
	  { { 2200, 1125 }, { 2236, 1108 }, { 2200, 1350 } } },
	{ "lc370wue-direct+odd-clock", 142857,
	  { { 2074, 1148 }, { 2098, 1136 }, { 2084, 1371 }, { 2174, 1369 }, { 2162, 1378 } } },
	{ "lc420wue+timing+timing-clock", 144000,
	  { { 2160, 1120 }, { 2122, 1131 }, { 2200, 1092 }, { 2146, 1342 }, { 2214, 1355 },
	    { 2200, 1365 } } },
	/* No listed rate is in reach, so this is the legal one nearest to 60 Hz. */
	{ "v470h2+between-clock", 135000, { { 2100, 1115 } } },
};

BENCH_FIXTURE(one_clock, "lc420wue+one-clock", "v470h2+one-clock", "lc470wuf+one-clock",
	      "lc370wue-direct+odd-clock", "lc420wue+timing+timing-clock", "v470h2+between-clock");

TV_TEST(one_clock, offers_each_rate_that_the_clock_can_make)
{
	typeof(*one_clock_modes) *expected = one_clock_modes;
	int count = 0;

	while (strcmp(expected->board, tv->board))
		expected++;

	for (; expected->totals[count][0]; count++) {
		drmModeModeInfo *mode = &tv->modes[count];

		ASSERT_LT(count, tv->num_modes);
		EXPECT_EQ(expected->clock_khz, mode->clock);
		EXPECT_EQ(expected->totals[count][0], mode->htotal);
		EXPECT_EQ(expected->totals[count][1], mode->vtotal);
		EXPECT_EQ(!count, !!(mode->type & DRM_MODE_TYPE_PREFERRED));

		ASSERT_OK(tv_commit(tv, mode, true, 0));
		EXPECT_TRUE(tv_is_lit(tv));
	}
	EXPECT_EQ(count, tv->num_modes);

	tv->require = "mode-limits";
}

BENCH_FIXTURE(rail, "qvga-direct", "wxga-direct");

TV_TEST(rail, the_log_says_once_that_it_is_always_on)
{
	ASSERT_TRUE(tv_rebind(tv, "panel"));
	EXPECT_EQ(!tv_has(tv, "power-supply"),
		  messages(tv->kmsg, LOG_INFO, tv->board, "always on"));
}

BENCH_FIXTURE(carried_over, "lc420wue+carried-over");

TV_TEST(carried_over, warns_once_of_each_and_still_lights)
{
	static const char * const expected[] = {
		": enable-gpios ", ": reset-gpios ", ": prepare-delay-ms ",
		": rockchip,data-mapping ", ": width-mm ", ": off-time-ms ", ": display-timings ",
		": refresh-rate-hz ", ": backlight-strike-ms ", "use backlight-pwm-to-enable-ms",
	};
	int logs[ARRAY_SIZE(expected)];

	for (size_t i = 0; i < ARRAY_SIZE(logs); i++) {
		logs[i] = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
		ASSERT_OK(lseek(logs[i], 0, SEEK_END));
	}

	/* Without its PWM, the panel's probe is deferred each time. */
	tv_close_card(tv);
	ASSERT_TRUE(tv_hold(tv, "pwm", true) && tv_unbind(tv, "pwm"));
	tv_probe(tv, "panel");
	tv_probe(tv, "panel");
	ASSERT_FALSE(tv_is_bound(tv, "panel"));
	ASSERT_TRUE(tv_hold(tv, "pwm", false) && tv_bind_all(tv));

	for (size_t i = 0; i < ARRAY_SIZE(logs); i++) {
		EXPECT_EQ(1, messages(logs[i], LOG_WARNING, expected[i], "is ignored"))
			TH_LOG("%s", expected[i]);
	}
	EXPECT_EQ(ARRAY_SIZE(expected), messages(tv->kmsg, LOG_WARNING, "", ""));

	ASSERT_TRUE(tv_comes_on(tv));
	EXPECT_EQ(0, tv_edges(tv, "odsel", -1, 0) + tv_edges(tv, "reverse", -1, 0));

	tv->require = "off-time";
	ASSERT_OK(tv_off(tv));
	ASSERT_OK(tv_on(tv));
}

BENCH_FIXTURE(hertz, "v470h2+own-leds+hertz");

TV_TEST(hertz, a_frequency_in_place_of_the_period_gets_a_warning)
{
	ASSERT_TRUE(tv_rebind(tv, "panel"));
	EXPECT_TRUE(tv_logged_once(tv, "pwms has a period of 120 ns"));
}

BENCH_FIXTURE(any_transmitter, "lc420wue+any-transmitter");

TV_TEST(any_transmitter, has_the_clock_range_and_the_lock_time_of_its_node)
{
	tv->require = "lvds-to-light";

	/* Only 59.94 and 47.95 Hz are left. */
	ASSERT_EQ(2, tv->num_modes);
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(148352, tv_value(tv, "mode", 0));
	EXPECT_NEAR(525 * NS_PER_MS, tv_between(tv, "lvds", 1, "light", 1), 2 * NS_PER_MS);
}

TEST_HARNESS_MAIN
