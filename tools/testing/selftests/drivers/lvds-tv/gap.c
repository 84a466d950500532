// SPDX-License-Identifier: GPL-2.0
/* A mode change with the backlight on, on a board that declares lg,no-signal-black. */

#include "lib/fixture.h"

#define BEHIND_TRANSMITTER_BLACK(with...) \
	"lc420wue+black" with, "lc370wue+black" with, "lc320wun+black" with
#define HALF 500

static void switch_on_dimmed(struct __test_metadata *_metadata)
{
	ASSERT_TRUE(tv_set_level(tv, HALF));
	ASSERT_OK(tv_on(tv));
	sleep_ms(tv->model->strike_ms + 100);
	ASSERT_TRUE(tv_is_lit(tv));
}

static void change_through_all_modes(struct __test_metadata *_metadata, bool late)
{
	int duty;

	tv->require = "lit-gap,burst-rate,duty-range";
	ASSERT_TRUE(tv_control(tv, "late-crtc %d", late) && tv_control(tv, "late-stop %d", late));
	switch_on_dimmed(_metadata);
	duty = tv_duty_ppm(tv);

	for (int i = tv->num_modes - 1; i >= 0; i--) {
		const struct model_mode *mode = &tv->model->modes[i];

		ASSERT_TRUE(tv_shows(tv, i));
		EXPECT_NEAR(duty, tv_duty_ppm(tv), 1);
		EXPECT_NEAR(1e6 * mode->htotal * mode->vtotal / mode->clock_khz /
			    mode->bursts_per_frame, tv_value(tv, "pwm", 0), 1);
		/* The new picture never meets the old burst rate. */
		EXPECT_LT(tv_last_edge(tv, "pwm", -1), tv_last_edge(tv, "lvds", 1));
		sleep_ms(i * 100);
	}

	sleep_ms(1000);
	EXPECT_EQ(tv->num_modes, tv_edges(tv, "lvds", 0, 0));
	EXPECT_EQ(1, tv_edges(tv, "light", -1, 0));
	EXPECT_EQ(1, tv_edges(tv, "supply", -1, 0));
}

BENCH_FIXTURE(gap, BEHIND_TRANSMITTER_BLACK(), DIRECT_WITH_LAMPS("+black"));

PARAM_TV_TEST(gap, the_lamp_keeps_its_duty_through_every_change, change_through_all_modes, false);
PARAM_TV_TEST(gap, and_so_with_a_late_crtc_and_a_late_stop, change_through_all_modes, true);

TV_TEST(gap, a_strike_carries_on)
{
	tv->require = "lit-gap,strike-hold";
	ASSERT_TRUE(tv_set_level(tv, HALF));
	ASSERT_OK(tv_on(tv));
	sleep_ms(400);
	ASSERT_OK(tv_commit(tv, &tv->modes[3], true, 0));
	EXPECT_NEAR(tv->model->top_percent * 10000, tv_duty_ppm(tv), 1);

	sleep_ms(tv->model->strike_ms);
	EXPECT_STREQ("lit", tv_attribute(tv, "lamp_state"));
	EXPECT_NEAR(tv->model->strike_ms * NS_PER_MS, tv_between(tv, "light", 1, "pwm", 1),
		    20 * NS_PER_MS);
}

LONG_TV_TEST(gap, a_low_duty_period_carries_on)
{
	tv->require = "lit-gap,deep-stretch";
	ASSERT_TRUE(tv_set_deep(tv, true) && tv_set_level(tv, 1));
	ASSERT_OK(tv_on(tv));
	sleep_ms(8 * MS_PER_MINUTE);
	ASSERT_OK(tv_commit(tv, &tv->modes[3], true, 0));
	EXPECT_GT(tv->model->floor_percent * 10000, tv_duty_ppm(tv));

	/* Three minutes of warming up and ten of low duty, counted from the strike. */
	sleep_ms(5 * MS_PER_MINUTE + 5000);
	EXPECT_STREQ("resting", tv_attribute(tv, "deep_dimming_state"));
}

TV_TEST(gap, a_slow_display_driver_has_the_lamp_switched_off)
{
	tv->require = "lit-gap,lvds-to-light,strike-hold";
	switch_on_dimmed(_metadata);

	ASSERT_TRUE(tv_control(tv, "slow-start 180"));
	ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
	EXPECT_EQ(0, tv_edges(tv, "light", 0, 0));

	ASSERT_TRUE(tv_control(tv, "slow-start 400"));
	ASSERT_OK(tv_commit(tv, &tv->modes[0], true, 0));
	EXPECT_GE(200 * NS_PER_MS, tv_between(tv, "lvds", 0, "light", 0));

	sleep_ms(tv->model->lvds_to_light_ms + 10);
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(2, tv_edges(tv, "light", 1, 0));
	sleep_ms(tv->model->strike_ms + 100);
}

TV_TEST(gap, a_lamp_that_is_off_or_switched_on_again_keeps_its_delays)
{
	tv->require = "light-to-lvds-off,lvds-to-light";
	switch_on_dimmed(_metadata);

	ASSERT_TRUE(tv_set_level(tv, 0));
	ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
	EXPECT_LE(200 * NS_PER_MS, tv_between(tv, "light", 0, "lvds", 0));
	ASSERT_TRUE(tv_set_level(tv, HALF));

	/* The picture has had no time to settle when the user switches the lamp on again. */
	ASSERT_OK(tv_commit(tv, &tv->modes[0], true, 0));
	ASSERT_TRUE(tv_set_level(tv, 0) && tv_set_level(tv, HALF));
	sleep_ms(1000);
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_LE(tv->model->lvds_to_light_ms * NS_PER_MS, tv_between(tv, "lvds", 1, "light", 1));
}

TV_TEST(gap, the_trace_shows_lvds_stop_with_the_lamp_on_or_off)
{
	switch_on_dimmed(_metadata);

	for (int i = 1; i <= 2; i++) {
		const char *stop;

		ASSERT_TRUE(write_file("", TRACING "/trace"));
		ASSERT_TRUE(write_file("1", TRACING "/events/lvds_tv/enable"));
		ASSERT_OK(tv_commit(tv, &tv->modes[i], true, 0));
		ASSERT_TRUE(write_file("0", TRACING "/events/lvds_tv/enable"));

		stop = strstr(read_file(TRACING "/trace"), " lvds 0\n");
		EXPECT_TRUE(stop && strstr(stop, " lvds 1"));
		ASSERT_TRUE(tv_set_level(tv, 0));
	}
}

TV_TEST(gap, blanking_suspend_and_unbinding_keep_every_delay)
{
	tv->require = "lvds-to-light,light-to-lvds-off,lvds-to-supply-off,off-time";

	for (int way = 0; way < 3; way++) {
		switch_on_dimmed(_metadata);
		ASSERT_TRUE(way == 0 ? !tv_off(tv) :
			    way == 1 ? tv_suspend(3) : tv_unbind(tv, "panel"));

		sleep_ms(200);
		EXPECT_LE(200 * NS_PER_MS, tv_between(tv, "light", 0, "lvds", 0));
		EXPECT_EQ(way + 1, tv_edges(tv, "supply", 0, 0));
	}

	tv_close_card(tv);
}

BENCH_FIXTURE(failing_change, BEHIND_TRANSMITTER_BLACK("+flaky"));

TV_TEST(failing_change, each_operation_of_the_change_fails_in_turn)
{
	int turn, shutdowns = 0;

	tv->require = "lit-gap";
	tv_outwait_supply_sweep();

	for (turn = 1; ; turn++) {
		int64_t since;
		const char *part;

		switch_on_dimmed(_metadata);
		since = now_ns();
		ASSERT_TRUE(tv_control(tv, "fail-in %d", turn));
		ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
		ASSERT_TRUE(tv_control(tv, "fail-in 0"));

		sleep_ms(300);
		if (!tv_level(tv, "lvds")) {
			EXPECT_TRUE(tv_is_off(tv));
			shutdowns++;
		}

		ASSERT_OK(tv_off(tv));
		part = tv_failed_part(tv, since);
		if (!part)
			break;
		EXPECT_TRUE(tv_logged_failure(tv, part));
	}

	/* The transmitter's supply and its power-down line, at the least. */
	EXPECT_LE(2, shutdowns);
}

TEST_HARNESS_MAIN
