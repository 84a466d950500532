// SPDX-License-Identifier: GPL-2.0
/*
 * What needs a distribution's kernel: time asleep that is read from the RTC, hibernation,
 * and /dev/fb0. Each board changes the whole machine, so it needs one of its own.
 */

#include "lib/fixture.h"

#define CONSOLE "/sys/module/lvds_tv_bench/parameters/console"

BENCH_FIXTURE(rtc, "lc470wuf+led+no-tick");

TV_TEST(rtc, time_asleep_counts_toward_the_off_time)
{
	tv->require = "off-time";

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_suspend(6));
	EXPECT_EQ(2, tv_edges(tv, "supply", 1, 0));
	EXPECT_GT(100 * NS_PER_MS, tv_between(tv, "tx-supply", 1, "supply", 1));
}

/* The RTC counts whole seconds, so the kernel can be up to one out. */
TV_TEST(rtc, a_short_sleep_that_is_rounded_up_does_not_cut_the_off_time)
{
	tv->require = "off-time";

	ASSERT_OK(tv_on(tv));
	for (int i = 0; i < 5; i++) {
		sleep_ms(i * 170);
		ASSERT_TRUE(tv_suspend(2));
	}
	EXPECT_EQ(6, tv_edges(tv, "supply", 1, 0));
}

BENCH_FIXTURE(hibernation, "lc470wuf+no-tick");

/*
 * The panel is on again while the image is written, but the record that comes back with the
 * image does not show that. So the whole off time must follow the restore.
 */
TV_TEST(hibernation, the_off_time_starts_anew)
{
	tv->require = "light-to-lvds-off,off-time";

	ASSERT_OK(system("mkswap /dev/ram0 >/dev/null && swapon /dev/ram0"));
	ASSERT_TRUE(write_file("/dev/ram0", "/sys/power/resume"));
	ASSERT_TRUE(write_file("test_resume", "/sys/power/disk"));

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(write_file("disk", "/sys/power/state"));
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(1, tv_edges(tv, "supply", 0, 0));

	/* The transmitter's supply comes on as soon as the display resumes. */
	EXPECT_NEAR(tv->model->off_time_ms * NS_PER_MS, tv_between(tv, "tx-supply", 1, "supply", 1),
		    100 * NS_PER_MS);
}

BENCH_FIXTURE(late_rtc, "lc470wuf+no-tick+late-rtc");

/* BOOTTIME jumps as the RTC resumes, and here the lamp has been struck by then. */
TV_TEST(late_rtc, time_asleep_cuts_no_strike_or_warm_up)
{
	int64_t asleep = clock_ns(CLOCK_BOOTTIME) - clock_ns(CLOCK_MONOTONIC);

	tv->require = "strike-hold,deep-warm-up";

	ASSERT_TRUE(tv_set_deep(tv, true) && tv_set_level(tv, 1));
	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_suspend(240));
	asleep = clock_ns(CLOCK_BOOTTIME) - clock_ns(CLOCK_MONOTONIC) - asleep;
	EXPECT_LT(230000 * NS_PER_MS, asleep);

	sleep_ms(100);
	EXPECT_STREQ("striking", tv_attribute(tv, "lamp_state"));
	sleep_ms(200000);
	EXPECT_STREQ("active", tv_attribute(tv, "deep_dimming_state"));
}

BENCH_FIXTURE(fbdev, "lc470wuf+led+no-tick", "v470h2+gpio-backlight");

static bool set_console(bool on)
{
	return write_file(on ? "1" : "0", CONSOLE) && tv_rebind(tv, "display") &&
	       tv_probe_modes(tv);
}

/* We hold the card, so unblanking fb0 reaches the backlight but sets no mode. */
static bool unblank(void)
{
	return write_file("4", "/sys/class/graphics/fb0/blank") &&
	       write_file("0", "%s/bl_power", tv->backlight) &&
	       write_file("0", "/sys/class/graphics/fb0/blank");
}

TV_TEST(fbdev, unblanking_does_not_light_an_unpowered_panel)
{
	ASSERT_TRUE(set_console(true));
	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_off(tv));

	EXPECT_TRUE(unblank());
	EXPECT_TRUE(tv_is_off(tv));

	/* The backlight core may act on that request as it resumes, and takes the next one. */
	ASSERT_TRUE(tv_suspend(3));
	EXPECT_TRUE(unblank());
	EXPECT_EQ(1, tv_edges(tv, "light", 1, 0));

	ASSERT_TRUE(tv_comes_on(tv));
	ASSERT_TRUE(set_console(false));
}

TEST_HARNESS_MAIN
