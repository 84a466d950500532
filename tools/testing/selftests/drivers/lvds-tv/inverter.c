// SPDX-License-Identifier: GPL-2.0
/* The LC320WUN's own inverter: its supply and its status pin. */

#include "lib/fixture.h"

/* Longer than any fault may last, and the pause that follows it. */
#define RESTART_MS 6000

static void light(struct __test_metadata *_metadata, bool polled)
{
	ASSERT_TRUE(tv_control(tv, "no-interrupt %d", polled));
	ASSERT_TRUE(tv_rebind(tv, "panel"));
	ASSERT_TRUE(tv_comes_on(tv));
	sleep_ms(2000);
}

/* A fault that one restart cures. */
static void recover_from_fault(struct __test_metadata *_metadata)
{
	ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
	ASSERT_TRUE(tv_woken(tv_watch(tv, "lamp_state"), RESTART_MS));
	EXPECT_STREQ("restarting", tv_attribute(tv, "lamp_state"));
	EXPECT_EQ(0, tv_level(tv, "light"));

	ASSERT_TRUE(tv_control(tv, "inverter-status 0"));
	sleep_ms(RESTART_MS);
	EXPECT_TRUE(tv_is_lit(tv));
}

static void fail_permanently(struct __test_metadata *_metadata)
{
	int64_t since = now_ns();

	ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
	sleep_ms(10 * RESTART_MS);
	EXPECT_EQ(3, tv_edges(tv, "light", 1, since));
	EXPECT_EQ(0, tv_level(tv, "light"));
	EXPECT_STREQ("failed", tv_attribute(tv, "lamp_state"));
	EXPECT_TRUE(tv_logged_once(tv, "backlight fault"));

	/* Neither the fault's end nor a new level counts as switching on. */
	ASSERT_TRUE(tv_control(tv, "inverter-status 0"));
	ASSERT_TRUE(tv_set_level(tv, 500));
	sleep_ms(RESTART_MS);
	EXPECT_EQ(0, tv_level(tv, "light"));
}

BENCH_FIXTURE(inverter, "lc320wun", "lc320wun-direct");

TV_TEST(inverter, its_supply_comes_up_alongside_the_panel)
{
	tv->require = "inverter-rise,inverter-to-light,inverter-pwm-start,light-to-inverter-off";

	light(_metadata, false);
	EXPECT_GT(600 * NS_PER_MS, tv_between(tv, "supply", 1, "light", 1));
	ASSERT_TRUE(tv_goes_off(tv));
}

TV_TEST(inverter, short_faults_do_not_restart_the_lamp)
{
	light(_metadata, false);

	for (int i = 0; i < 8; i++) {
		ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
		sleep_ms(990);
		ASSERT_TRUE(tv_control(tv, "inverter-status 0"));
		sleep_ms(10);
	}

	sleep_ms(RESTART_MS);
	EXPECT_EQ(1, tv_edges(tv, "light", -1, 0));
}

TV_TEST(inverter, faults_far_apart_each_get_a_restart)
{
	tv->require = "fault-restart";
	light(_metadata, false);

	for (int i = 0; i < 5; i++) {
		recover_from_fault(_metadata);
		sleep_ms(MS_PER_MINUTE);
	}
}

TV_TEST(inverter, a_pin_without_an_interrupt_is_polled)
{
	tv->require = "fault-restart";
	light(_metadata, true);
	recover_from_fault(_metadata);
}

TV_TEST(inverter, three_restarts_leave_it_off_until_it_is_switched_on)
{
	tv->require = "fault-restart";
	light(_metadata, false);

	fail_permanently(_metadata);
	ASSERT_TRUE(tv_set_blank(tv, true));
	ASSERT_TRUE(tv_set_blank(tv, false));
	EXPECT_TRUE(tv_is_lit(tv));

	fail_permanently(_metadata);
	ASSERT_OK(tv_off(tv));
	ASSERT_TRUE(tv_comes_on(tv));
}

#define RESTARTED "restarting "

TV_TEST(inverter, each_fault_sends_a_uevent)
{
	light(_metadata, false);
	ASSERT_TRUE(tv_catch_uevents());

	recover_from_fault(_metadata);
	EXPECT_STREQ("restarting", tv_backlight_uevents(tv, "LAMP_STATE"));

	sleep_ms(MS_PER_MINUTE);
	fail_permanently(_metadata);
	EXPECT_STREQ(RESTARTED RESTARTED RESTARTED "failed",
		     tv_backlight_uevents(tv, "LAMP_STATE"));
}

TV_TEST(inverter, a_fault_while_the_lamp_is_off_is_ignored)
{
	ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
	sleep_ms(RESTART_MS);
	EXPECT_EQ(1, tv_edges(tv, NULL, -1, 0));
	EXPECT_STREQ("off", tv_attribute(tv, "lamp_state"));
}

BENCH_FIXTURE(biased, "lc320wun+biased");

TV_TEST(biased, a_change_of_mode_also_switches_a_failed_lamp_on)
{
	light(_metadata, false);
	fail_permanently(_metadata);

	ASSERT_TRUE(tv_shows(tv, 2));
	EXPECT_EQ(0, tv_edges(tv, "supply", 0, 0));
}

TEST_HARNESS_MAIN
