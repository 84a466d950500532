// SPDX-License-Identifier: GPL-2.0
/* Regulators, PWMs and GPIOs that do the worst that their interface allows. */

#include <sys/klog.h>

#include "lib/fixture.h"

#define SYSLOG_ACTION_CONSOLE_OFF	6
#define SYSLOG_ACTION_CONSOLE_ON	7

BENCH_FIXTURE(fused, "lc320wun+fused", "v470h2-direct+fused");

/* A fixed regulator with no GPIO reads as enabled, whatever feeds it. */
TV_TEST(fused, no_pin_rises_before_the_first_modeset)
{
	int64_t probed = now_ns();

	EXPECT_TRUE(tv_is_off(tv));
	ASSERT_TRUE(tv_rebind(tv, "panel") && tv_probe_modes(tv));
	EXPECT_EQ(0, tv_edges(tv, NULL, -1, 0));

	ASSERT_TRUE(tv_comes_on(tv));
	EXPECT_LE(tv->model->off_time_ms * NS_PER_MS, tv_last_edge(tv, "supply", 1) - probed);
}

TV_TEST(fused, each_cycle_keeps_the_off_time)
{
	tv->require = "off-time,supply-to-lvds";

	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
	EXPECT_EQ(2, tv_edges(tv, "supply", 1, 0));
	ASSERT_TRUE(tv_goes_off(tv));
}

static void expect_takeover(struct __test_metadata *_metadata, int64_t since)
{
	ASSERT_TRUE(tv_take_over(tv));
	ASSERT_TRUE(tv_comes_on(tv));
	EXPECT_EQ(0, tv_edges(tv, "light", -1, since) + tv_edges(tv, "lvds", -1, since) +
		  tv_edges(tv, "lvds-select", -1, since) + tv_edges(tv, "supply", -1, since));
}

BENCH_FIXTURE(fused_splash, "lc320wun+flaky+fused");

TV_TEST(fused_splash, is_taken_over)
{
	tv->require = "light-to-lvds-off,lvds-to-supply-off";

	ASSERT_TRUE(tv_boot_splash(tv));
	expect_takeover(_metadata, now_ns());
	ASSERT_TRUE(tv_goes_off(tv));
}

TV_TEST(fused_splash, supplies_that_it_left_off_stay_off)
{
	tv->require = "off-time,inverter-to-light";

	ASSERT_TRUE(tv_boot_power(tv) && tv_control(tv, "inverter-supply 0"));
	ASSERT_TRUE(tv_control(tv, "tx-run0 1") && tv_control(tv, "restart"));

	ASSERT_TRUE(tv_take_over(tv));
	EXPECT_EQ(0, tv_edges(tv, NULL, 1, tv->probed));

	ASSERT_TRUE(tv_comes_on(tv));
}

BENCH_FIXTURE(converters, "lc320wun+converters");

TV_TEST(converters, each_is_given_its_own_time_to_start)
{
	tv->require = "supply-to-options,unpowered-input,inverter-to-light";

	for (int i = 0; i < 2; i++) {
		ASSERT_OK(tv_on(tv));
		sleep_ms(200);
		EXPECT_TRUE(tv_is_lit(tv));
		EXPECT_LE(16 * NS_PER_MS, tv_between(tv, "supply", 1, "lvds-select", 1));
		EXPECT_LE(60 * NS_PER_MS, tv_between(tv, "tx-supply", 1, "tx-run0", 1));
		ASSERT_OK(tv_off(tv));
	}
}

BENCH_FIXTURE(idle, "lc420wue", "lc470wuf+inverted");

/* Once it is disabled, the bench's PWM idles at full duty in either polarity. */
TV_TEST(idle, the_pwm_is_inactive_whenever_the_backlight_is_off)
{
	tv->require = "unpowered-input";

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_set_level(tv, 0));
	EXPECT_EQ(0, tv_duty_ppm(tv));
	ASSERT_TRUE(tv_set_level(tv, 1));
	ASSERT_OK(tv_off(tv));
	EXPECT_EQ(0, tv_duty_ppm(tv));

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_unbind(tv, "panel"));
	EXPECT_EQ(0, tv_duty_ppm(tv));
	tv_close_card(tv);
}

BENCH_FIXTURE(pwm, "lc420wue+flaky");

TV_TEST(pwm, one_that_cannot_be_read_is_stopped_if_the_panel_is_off)
{
	ASSERT_TRUE(tv_remove(tv, "panel") && tv_unbind(tv, "pwm"));
	ASSERT_TRUE(tv_control(tv, "blind-pwm 1") && tv_control(tv, "pwm 8333333 4166667"));

	ASSERT_TRUE(tv_take_over(tv));
	EXPECT_TRUE(tv_is_off(tv));

	/* The bootloader left it running into an unpowered panel until the probe. */
	ASSERT_TRUE(tv_control(tv, "restart"));
	ASSERT_TRUE(tv_comes_on(tv));
	ASSERT_TRUE(tv_goes_off(tv));
	ASSERT_TRUE(tv_remove(tv, "pwm"));
}

TV_TEST(pwm, one_that_cannot_be_read_is_stopped_before_a_splash_loses_its_supply)
{
	tv->require = "unpowered-input,light-to-lvds-off,off-time";

	ASSERT_TRUE(tv_control(tv, "blind-pwm 1") && tv_boot_splash(tv));
	ASSERT_TRUE(tv_take_over(tv));
	ASSERT_TRUE(tv_shows(tv, 2));
	EXPECT_EQ(1, tv_edges(tv, "supply", 0, 0));
	ASSERT_OK(tv_off(tv));
	ASSERT_TRUE(tv_remove(tv, "pwm"));
}

TV_TEST(pwm, a_period_that_is_refused_is_named_and_the_lamp_stays_off)
{
	ASSERT_TRUE(tv_control(tv, "pwm-period 50000") && tv_control(tv, "wanted 0"));
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(0, tv_level(tv, "light"));
	EXPECT_TRUE(tv_logged_once(tv, "cannot set pwms to a period of 8333333 ns"));
}

/* pwm-tiehrpwm is both. Its sibling channel may yet release the period. */
TV_TEST(pwm, one_that_cannot_be_read_and_refuses_the_period_still_lets_the_panel_bind)
{
	ASSERT_TRUE(tv_remove(tv, "panel") && tv_unbind(tv, "pwm"));
	ASSERT_TRUE(tv_control(tv, "blind-pwm 1") && tv_control(tv, "pwm-period 50000"));
	ASSERT_TRUE(tv_take_over(tv));
	EXPECT_TRUE(tv_logged_once(tv, "cannot set pwms to a period of"));

	ASSERT_TRUE(tv_control(tv, "pwm-period 0"));
	ASSERT_TRUE(tv_comes_on(tv));
	ASSERT_TRUE(tv_remove(tv, "pwm"));
}

BENCH_FIXTURE(gpio, "lc420wue+always-on", "lc420wue-direct+always-on");

TV_TEST(gpio, an_input_with_a_pull_up_is_not_an_inverter_that_is_on)
{
	tv->require = "lvds-to-light";

	ASSERT_TRUE(tv_remove(tv, "panel") && tv_control(tv, "pull-up light"));
	ASSERT_TRUE(tv_take_over(tv));
	EXPECT_EQ(0, tv_level(tv, "light"));

	/* The board's resistor held the pin high until the probe. */
	ASSERT_TRUE(tv_control(tv, "restart"));
	ASSERT_TRUE(tv_comes_on(tv));
}

BENCH_FIXTURE(splash, "lc320wun+flaky", "lc420wue-direct+flaky", "v470h2+flaky");

TV_TEST(splash, outputs_that_read_as_zero_are_not_driven_low)
{
	tv->require = "light-to-lvds-off";

	ASSERT_TRUE(tv_boot_splash(tv) && tv_control(tv, "blind-gpio 1"));
	ASSERT_TRUE(tv_take_over(tv));
	sleep_ms(35000);
	EXPECT_EQ(0, tv_edges(tv, NULL, -1, tv->probed));

	ASSERT_OK(tv_on(tv));
	sleep_ms(1000);
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(1, tv_level(tv, "lvds-select"));
}

BENCH_FIXTURE(low_enable, "v470h2-direct+flaky+strapped+low-enable");

TV_TEST(low_enable, a_backlight_that_only_reads_as_on_is_on_after_the_first_modeset)
{
	ASSERT_TRUE(tv_boot_power(tv) && tv_control(tv, "lvds-select 0") && tv_boot_signal(tv));
	ASSERT_TRUE(tv_control(tv, "light 0") && tv_control(tv, "pwm 50000 25000"));
	sleep_ms(600);

	/* Behind this buffer, a pin that reads as 0 looks active. */
	ASSERT_TRUE(tv_control(tv, "blind-gpio 1") && tv_take_over(tv));
	EXPECT_EQ(0, tv_level(tv, "light"));

	ASSERT_TRUE(tv_comes_on(tv));
}

BENCH_FIXTURE(own_backlight, "lc320wun+flaky", "lc420wue-direct+flaky");

/* A GPIO that a deferred probe has taken and freed again becomes an input, and falls. */
TV_TEST(own_backlight, a_panel_that_waits_for_its_pwm_frees_no_gpio)
{
	int64_t since;

	ASSERT_TRUE(tv_control(tv, "no-pwm 1") && tv_boot_splash(tv));
	since = now_ns();
	tv_probe(tv, "panel");
	EXPECT_FALSE(tv_is_bound(tv, "panel"));

	EXPECT_TRUE(tv_unbind(tv, "pwm") && tv_control(tv, "no-pwm 0"));
	expect_takeover(_metadata, since);
}

/* Registering the backlight is among the probe's last steps. */
TV_TEST(own_backlight, a_probe_that_fails_late_leaves_the_splash_alone)
{
	int64_t since;

	tv->any_log = true;

	ASSERT_TRUE(tv_boot_splash(tv) && tv_control(tv, "gpio-holds 1"));
	ASSERT_TRUE(tv_control(tv, "other-backlight %s:panel", tv->board));
	since = now_ns();

	/* sysfs reports a name that is taken with a backtrace, which the bench takes for a bug. */
	ASSERT_OK(klogctl(SYSLOG_ACTION_CONSOLE_OFF, NULL, 0));
	tv_probe(tv, "panel");
	ASSERT_OK(klogctl(SYSLOG_ACTION_CONSOLE_ON, NULL, 0));
	EXPECT_FALSE(tv_is_bound(tv, "panel"));

	ASSERT_TRUE(tv_control(tv, "other-backlight"));
	expect_takeover(_metadata, since);
}

TEST_HARNESS_MAIN
