// SPDX-License-Identifier: GPL-2.0
/* A backlight that the node describes, and a generic panel's other pins. */

#include "lib/fixture.h"

#define HALF 500

/* The made-up datasheet's, in ms. */
#define SUPPLY_TO_ENABLE	600
#define FAULT			500
#define RESTART			700

/* Long enough for three restarts, and for the count of them to be reset. */
#define SETTLE			15000

static const char * const pins[] = { "enable", "reset", "option0", "option1" };

/* Returns once the strike is over. */
static void show(struct __test_metadata *_metadata, const drmModeModeInfo *mode)
{
	ASSERT_OK(tv_commit(tv, mode, true, 0));
	sleep_ms(SUPPLY_TO_ENABLE + tv->model->strike_ms);
	ASSERT_TRUE(tv_is_lit(tv));
}

/* Three PWM periods a frame are the fewest that reach 140 Hz, at every rate on offer. */
static void expect_pwm_to_follow(struct __test_metadata *_metadata, const drmModeModeInfo *mode)
{
	EXPECT_NEAR(1e6 * mode->htotal * mode->vtotal / mode->clock / 3, tv_value(tv, "pwm", 0), 1);
}

BENCH_FIXTURE(leds, "ledtv", "ledtv-direct", "ledtv+pwm-only");

TV_TEST(leds, the_pwm_and_odsel_follow_the_refresh_rate)
{
	ASSERT_EQ(5, tv->num_modes);
	ASSERT_TRUE(tv_set_level(tv, HALF));

	for (int i = 0; i < tv->num_modes; i++) {
		show(_metadata, &tv->modes[i]);
		expect_pwm_to_follow(_metadata, &tv->modes[i]);
		EXPECT_EQ(i >= 2, tv_level(tv, "odsel"));
	}

	EXPECT_EQ(tv->num_modes, tv_edges(tv, "supply", 1, 0));
	tv->require = "burst-rate,odsel-band,mode-limits,off-time";
}

TV_TEST(leds, the_levels_spread_over_the_duty_range)
{
	show(_metadata, tv->modes);
	EXPECT_NEAR(900000, tv_duty_ppm(tv), 1);

	ASSERT_TRUE(tv_set_level(tv, HALF));
	EXPECT_NEAR(500000, tv_duty_ppm(tv), 1000);
	ASSERT_TRUE(tv_set_level(tv, 1));
	EXPECT_NEAR(100000, tv_duty_ppm(tv), 1);
	ASSERT_TRUE(tv_set_level(tv, 0));
	EXPECT_EQ(0, tv_level(tv, "light"));

	/* Deep dimming is for lamps alone. */
	EXPECT_FALSE(find_file(NULL, "%s/deep_dimming", tv->panel));
	tv->require = "duty-range";
}

TV_TEST(leds, the_backlight_waits_for_its_supply_and_strikes)
{
	ASSERT_TRUE(tv_set_level(tv, HALF));
	show(_metadata, tv->modes);
	EXPECT_NEAR(SUPPLY_TO_ENABLE * NS_PER_MS, tv_between(tv, "inverter-supply", 1, "light", 1),
		    20 * NS_PER_MS);
	EXPECT_NEAR(tv->model->strike_ms * NS_PER_MS, tv_between(tv, "light", 1, "pwm", 1),
		    20 * NS_PER_MS);

	ASSERT_TRUE(tv_goes_off(tv));
	tv->require = "inverter-to-light,strike-hold,light-to-inverter-off,supply-to-light";
}

TV_TEST(leds, the_pins_are_high_only_while_the_panel_is_powered)
{
	show(_metadata, tv->modes);
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		EXPECT_EQ(1, tv_level(tv, pins[i]));
		EXPECT_LE(8 * NS_PER_MS, tv_between(tv, "supply", 1, pins[i], 1));
	}

	ASSERT_TRUE(tv_goes_off(tv));
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		EXPECT_EQ(2, tv_edges(tv, pins[i], -1, 0));
		EXPECT_LE(15 * NS_PER_MS, tv_between(tv, pins[i], 0, "supply", 0));
	}

	tv->require = "supply-to-options,options-to-lvds,options-to-supply-off,unpowered-input";
}

TV_TEST(leds, a_fault_restarts_the_backlight_three_times_and_says_so)
{
	int64_t since;

	show(_metadata, tv->modes);
	ASSERT_TRUE(tv_catch_uevents());

	ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
	sleep_ms(FAULT + 100);
	EXPECT_STREQ("restarting", tv_attribute(tv, "lamp_state"));
	EXPECT_STREQ("restarting", tv_backlight_uevents(tv, "LAMP_STATE"));
	ASSERT_TRUE(tv_control(tv, "inverter-status 0"));
	sleep_ms(SETTLE);
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_NEAR(RESTART * NS_PER_MS, tv_between(tv, "light", 0, "light", 1), 20 * NS_PER_MS);

	since = now_ns();
	ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
	sleep_ms(SETTLE);
	EXPECT_EQ(3, tv_edges(tv, "light", 1, since));
	EXPECT_STREQ("failed", tv_attribute(tv, "lamp_state"));
	EXPECT_NE(NULL, strstr(tv_backlight_uevents(tv, "LAMP_STATE"), "restarting failed"));
	EXPECT_TRUE(tv_logged_once(tv, "fault"));

	tv->require = "fault-restart";
	tv->with_margin = true;
}

BENCH_FIXTURE(high_reset, "ledtv+high-reset");

TV_TEST(high_reset, is_a_pulse_between_the_supply_and_lvds)
{
	show(_metadata, tv->modes);
	EXPECT_LE(8 * NS_PER_MS, tv_between(tv, "supply", 1, "reset", 1));
	EXPECT_LE(NS_PER_MS, tv_between(tv, "reset", 1, "reset", 0));
	EXPECT_LT(0, tv_between(tv, "reset", 0, "lvds", 1));

	ASSERT_OK(tv_off(tv));
	EXPECT_EQ(2, tv_edges(tv, "reset", -1, 0));
	tv->require = "unpowered-input";
}

BENCH_FIXTURE(rate_change, "ledtv+keeps-power", "ledtv+keeps-light", "ledtv-direct+keeps-light");

TV_TEST(rate_change, needs_no_power_cycle)
{
	bool stays_on = tv_has(tv, "no-signal-black");

	tv->limits = stays_on ? "signal-gap=allowed,lit-gap=0:200" : "signal-gap=allowed";
	ASSERT_TRUE(tv_set_level(tv, HALF));
	show(_metadata, tv->modes);

	for (int i = tv->num_modes - 1; i >= 0; i--) {
		show(_metadata, &tv->modes[i]);
		expect_pwm_to_follow(_metadata, &tv->modes[i]);
		EXPECT_NEAR(500000, tv_duty_ppm(tv), 1000);
		EXPECT_EQ(i >= 2, tv_level(tv, "odsel"));
	}

	EXPECT_EQ(tv->num_modes, tv_edges(tv, "lvds", 0, 0));
	EXPECT_EQ(stays_on ? 0 : tv->num_modes, tv_edges(tv, "light", 0, 0));
	EXPECT_EQ(0, tv_edges(tv, "supply", 0, 0));
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		EXPECT_EQ(0, tv_edges(tv, pins[i], 0, 0));

	tv->require = stays_on ? "lit-gap,burst-rate" : "signal-gap,burst-rate";
}

BENCH_FIXTURE(quick_restart, "ledtv+keeps-light+quick-restart");

TV_TEST(quick_restart, waits_for_lvds_that_has_just_changed_its_rate)
{
	tv->limits = "signal-gap=allowed,lit-gap=0:200";
	show(_metadata, tv->modes);

	ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
	sleep_ms(FAULT - 150);
	ASSERT_OK(tv_commit(tv, &tv->modes[1], true, 0));
	sleep_ms(200);
	ASSERT_TRUE(tv_control(tv, "inverter-status 0"));
	sleep_ms(1000);

	EXPECT_EQ(2, tv_edges(tv, "light", 1, 0));
	EXPECT_LE(400 * NS_PER_MS, tv_between(tv, "lvds", 1, "light", 1));
}

BENCH_FIXTURE(open_cell, "v470h2+own-leds");

TV_TEST(open_cell, without_ranges_the_period_is_fixed_and_the_duty_from_1_percent)
{
	tv->limits = "burst-rate=20000,duty-range=1:100";

	for (int i = 0; i < 3; i += 2) {
		ASSERT_TRUE(tv_set_level(tv, tv_backlight(tv, "max_brightness")));
		show(_metadata, &tv->modes[i]);
		EXPECT_EQ(1000000, tv_duty_ppm(tv));

		ASSERT_TRUE(tv_set_level(tv, 1));
		EXPECT_EQ(50000, tv_value(tv, "pwm", 0));
		EXPECT_EQ(10000, tv_duty_ppm(tv));
	}

	tv->require = "burst-rate,duty-range,lvds-to-light,light-to-lvds-off";
}

TEST_HARNESS_MAIN
