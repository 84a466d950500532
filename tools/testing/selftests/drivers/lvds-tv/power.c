// SPDX-License-Identifier: GPL-2.0
/* The power sequence, under each kind of display driver and supply. */

#include "lib/fixture.h"

#define OPTION_RULES "supply-to-options,options-to-lvds,lvds-to-options-off,options-to-supply-off"

static void cycle_twice(struct __test_metadata *_metadata)
{
	tv->require = SEQUENCE_RULES "," OPTION_RULES;

	for (int i = 0; i < 2; i++) {
		ASSERT_TRUE(tv_comes_on(tv));
		ASSERT_OK(tv_off(tv));
	}

	EXPECT_TRUE(tv_is_off(tv));
	EXPECT_EQ(2, tv_edges(tv, "supply", 1, 0));
	EXPECT_EQ(2, tv_edges(tv, "light", 1, 0));
}

BENCH_FIXTURE(power, ALL(), "lc470wuf+four-lines", "lc420wue+discharge", "lc470wuf+led",
	      "lc320wun+opc+reverse");

TV_TEST(power, on_off_and_on_again_at_once)
{
	cycle_twice(_metadata);
}

TV_TEST(power, with_the_crtc_started_after_pre_enable)
{
	ASSERT_TRUE(tv_control(tv, "late-crtc 1"));
	cycle_twice(_metadata);
}

TV_TEST(power, with_a_connector_made_by_the_bridge)
{
	ASSERT_TRUE(tv_control(tv, "bridge-connector 1"));
	ASSERT_TRUE(tv_rebind(tv, "display"));
	ASSERT_TRUE(tv_probe_modes(tv));
	cycle_twice(_metadata);
}

TV_TEST(power, off_time_counts_from_the_probe)
{
	int64_t probed = now_ns();

	ASSERT_TRUE(tv_rebind(tv, "panel"));
	EXPECT_EQ(0, tv_edges(tv, NULL, -1, 0));
	EXPECT_GT(tv->model->off_time_ms * NS_PER_MS, now_ns() - probed);

	ASSERT_OK(tv_on(tv));
	EXPECT_LE(tv->model->off_time_ms * NS_PER_MS, tv_last_edge(tv, "supply", 1) - probed);
}

TV_TEST(power, time_that_has_passed_is_not_slept_again)
{
	int64_t asked;

	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_off(tv));
	sleep_ms(3000);

	asked = now_ns();
	ASSERT_OK(tv_on(tv));
	EXPECT_GT(100 * NS_PER_MS, tv_last_edge(tv, "supply", 1) - asked);
}

BENCH_FIXTURE(late_stop, DIRECT());

TV_TEST(late_stop, the_supply_stays_on_until_lvds_stops_with_the_crtc)
{
	ASSERT_TRUE(tv_control(tv, "late-stop 1"));
	cycle_twice(_metadata);

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_shows(tv, 2));
}

TV_TEST(late_stop, a_crtc_that_is_too_slow_for_the_panel_gets_a_warning)
{
	ASSERT_TRUE(tv_control(tv, "late-stop 4"));
	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_goes_off(tv));

	/* Only the V470H2 limits its time without LVDS. */
	if (tv->model->has_odsel)
		EXPECT_TRUE(tv_logged_once(tv, "allowed at most 50000"));
}

BENCH_FIXTURE(early_stop, "v470h2");

TV_TEST(early_stop, a_slow_crtc_ahead_of_unprepare_gets_a_warning)
{
	tv->ignore = "lvds-to-supply-off";

	ASSERT_TRUE(tv_control(tv, "late-crtc 1") && tv_control(tv, "late-stop 4"));
	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_off(tv));

	EXPECT_LT(50 * NS_PER_MS, tv_between(tv, "lvds", 0, "supply", 0));
	EXPECT_TRUE(tv_logged_once(tv, "allowed at most 50000"));
}

BENCH_FIXTURE(stalled, "v470h2+flaky", "v470h2-direct+flaky");

/* As under heavy load, the driver loses the CPU between the supply's edge and its next step. */
TV_TEST(stalled, a_late_power_up_gets_a_warning)
{
	tv->ignore = "supply-to-lvds";

	ASSERT_TRUE(tv_control(tv, "supply-stall 70"));
	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_control(tv, "supply-stall 0"));
	EXPECT_LT(50 * NS_PER_MS, tv_between(tv, "supply", 1, "lvds", 1));
	EXPECT_TRUE(tv_logged_once(tv, "allowed at most 50000"));
}

TV_TEST(stalled, a_late_power_down_gets_a_warning)
{
	tv->ignore = "lvds-to-supply-off";

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_control(tv, "supply-stall 70"));
	ASSERT_TRUE(tv_goes_off(tv));
	EXPECT_LT(50 * NS_PER_MS, tv_between(tv, "lvds", 0, "supply", 0));
	EXPECT_TRUE(tv_logged_once(tv, "allowed at most 50000"));
}

BENCH_FIXTURE(inside, ALL());

TV_TEST(inside, debugfs_agrees_with_the_pins)
{
	double duty, burst, measured, limit;
	const char *mode = formatted("state: showing\nmode: 1920x1080 clock=%u ",
				     tv->modes[1].clock);
	int found;

	EXPECT_NE(NULL, strstr(tv_debugfs(tv), "state: off\nmode: none\nmapping: jeida-"));
	ASSERT_TRUE(tv_shows(tv, 1));

	EXPECT_NE(NULL, strstr(tv_debugfs(tv), mode));

	ASSERT_NE(NULL, strstr(tv_debugfs(tv), "\nlvds-to-light"));
	found = sscanf(strstr(tv_debugfs(tv), "\nlvds-to-light"), "%*s %lf ms (min %lf", &measured,
		       &limit);
	ASSERT_EQ(2, found);
	EXPECT_EQ(tv->model->lvds_to_light_ms, (int)limit);
	EXPECT_NEAR(tv_between(tv, "lvds", 1, "light", 1) -
		    tv->transmitter * PLL_LOCK_MS * NS_PER_MS, measured * NS_PER_MS, 2 * NS_PER_MS);

	if (!tv->lamps)
		return;

	found = sscanf(strstr(tv_debugfs(tv), "duty:"), "duty: %lf %% burst: %lf", &duty, &burst);
	ASSERT_EQ(2, found);
	EXPECT_NEAR(tv_duty_ppm(tv), duty * 10000, 100);
	EXPECT_NEAR(1e12 / tv_value(tv, "pwm", 0), burst * 1000, 1);
}

TV_TEST(inside, debugfs_has_measured_every_interval_after_a_cycle)
{
	ASSERT_TRUE(tv_rebind(tv, "panel"));
	EXPECT_NE(NULL, strstr(tv_debugfs(tv), "off-time: - (min"));

	cycle_twice(_metadata);
	EXPECT_EQ(NULL, strstr(tv_debugfs(tv), ": - (min"));
}

TV_TEST(inside, tracepoints_make_a_capture_that_can_be_checked)
{
	ASSERT_TRUE(write_file("", TRACING "/trace"));
	ASSERT_TRUE(write_file("1", TRACING "/events/lvds_tv/enable"));
	cycle_twice(_metadata);
	ASSERT_TRUE(write_file("0", TRACING "/events/lvds_tv/enable"));

	EXPECT_TRUE(tv_judge_file(tv, TRACING "/trace"));
}

BENCH_FIXTURE(transmitter, "v470h2");

/* Otherwise a slow supply there would keep a powered panel waiting for LVDS. */
TV_TEST(transmitter, is_powered_before_the_panel)
{
	ASSERT_OK(tv_on(tv));
	EXPECT_LT(tv_last_edge(tv, "tx-supply", 1), tv_last_edge(tv, "supply", 1));
	ASSERT_OK(tv_off(tv));
	EXPECT_GT(tv_last_edge(tv, "tx-supply", 0), tv_last_edge(tv, "supply", 0));
}

BENCH_FIXTURE(slow_supply, "lc470wuf+slow-supply", "v470h2+slow-supply",
	      "v470h2-direct+slow-supply");

TV_TEST(slow_supply, video_waits_for_it)
{
	/* The board itself breaks this one. */
	tv->ignore = "supply-rise";
	cycle_twice(_metadata);
	EXPECT_LE(300 * NS_PER_MS, tv_between(tv, "supply", 1, "lvds", 1));
}

BENCH_FIXTURE(always_on, "lc420wue+biased+always-on", "lc470wuf+always-on");

TV_TEST(always_on, the_other_rules_hold)
{
	tv->require = "lvds-to-light,light-to-lvds-off,options-to-lvds,lvds-to-options-off";
	if (!tv->model->may_stay_powered)
		tv->ignore = "signal-gap";

	for (int i = 0; i < 2; i++) {
		ASSERT_TRUE(tv_comes_on(tv));
		ASSERT_OK(tv_off(tv));
		EXPECT_EQ(0, tv_level(tv, "light") | tv_level(tv, "lvds-select"));
	}
	EXPECT_EQ(0, tv_edges(tv, "supply", -1, 0));
}

BENCH_FIXTURE(shared, "lc420wue+biased+shared-supply");

TV_TEST(shared, off_time_counts_from_when_the_rail_really_fell)
{
	tv->require = "off-time,lvds-to-light,light-to-lvds-off";
	tv_probe(tv, "neighbour");

	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_off(tv));
	sleep_ms(5000);
	EXPECT_EQ(1, tv_level(tv, "supply"));

	ASSERT_TRUE(tv_unbind(tv, "neighbour"));
	EXPECT_EQ(0, tv_level(tv, "supply"));
	ASSERT_TRUE(tv_comes_on(tv));
}

BENCH_FIXTURE(two_panels, "lc420wue+off-on-delay");

TV_TEST(two_panels, the_regulator_can_keep_the_longer_off_time)
{
	cycle_twice(_metadata);
	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
	EXPECT_LE(2000 * NS_PER_MS, tv_between(tv, "supply", 0, "supply", 1));
}

TEST_HARNESS_MAIN
