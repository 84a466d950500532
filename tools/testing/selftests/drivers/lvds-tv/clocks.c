// SPDX-License-Identifier: GPL-2.0
/* Every limit holds in real time with 0.1 % to spare, however NTP slews the kernel's clock. */

#include <pthread.h>

#include "lib/fixture.h"

static const int slews_ppm[] = { 0, FULL_SLEW_PPM, -FULL_SLEW_PPM };

/* Judges the last round, and starts one with the next slew if there is any. */
static bool next_slew(struct __test_metadata *_metadata)
{
	static size_t round;

	tv->with_margin = true;

	if (round) {
		ASSERT_OK(tv_off(tv));
		sleep_ms(200);
		EXPECT_TRUE(tv_judge(tv))
			TH_LOG("with the clock slewed by %d ppm", slews_ppm[round - 1]);
	}
	if (round == ARRAY_SIZE(slews_ppm))
		return false;

	ASSERT_TRUE(tv_slew(tv, slews_ppm[round++]) && tv_control(tv, "restart"));

	return true;
}

/* An idle kernel sleeps on the unsteered counter. Only a wake-up makes it follow the slew. */
static void *wake_up_often(void *unused)
{
	for (;;)
		sleep_ms(20);

	return NULL;
}

static bool start_busy(struct tv *tv)
{
	pthread_t thread;

	return !pthread_create(&thread, NULL, wake_up_often, NULL) && tv_start(tv);
}

#define BUSY_FIXTURE(name, boards...) FIXTURE_ON(start_busy, name, boards)

static void cycle(struct __test_metadata *_metadata)
{
	ASSERT_TRUE(tv_set_level(tv, 40));
	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_off(tv));
	ASSERT_OK(tv_on(tv));
	sleep_ms(2500);
	EXPECT_TRUE(tv_is_lit(tv));
}

BUSY_FIXTURE(slewed, BEHIND_TRANSMITTER(), "lc420wue-direct", "v470h2-direct", "ledtv");

TV_TEST(slewed, the_power_sequence_and_the_strike)
{
	tv->require = tv->lamps ? SEQUENCE_RULES ",strike-hold" : SEQUENCE_RULES;
	while (next_slew(_metadata))
		cycle(_metadata);
}

static void expect_at_floor(struct __test_metadata *_metadata, int floor_ms, int64_t ns)
{
	EXPECT_LE(floor_ms * NS_PER_MS, ns);
	EXPECT_GE(floor_ms * NS_PER_MS * 101 / 100, ns);
}

BUSY_FIXTURE(floor, "lc470wuf", "v470h2");

TV_TEST(floor, the_margin_costs_less_than_one_percent)
{
	while (next_slew(_metadata)) {
		cycle(_metadata);
		expect_at_floor(_metadata, tv->model->off_time_ms,
				tv_between(tv, "supply", 0, "supply", 1));
		expect_at_floor(_metadata, tv->model->lvds_to_light_ms + PLL_LOCK_MS,
				tv_between(tv, "lvds", 1, "light", 1));
	}
}

BUSY_FIXTURE(tight, "wxga+tight");

TV_TEST(tight, a_maximum_just_above_its_minimum)
{
	tv->require = SEQUENCE_RULES;
	while (next_slew(_metadata))
		cycle(_metadata);
}

BUSY_FIXTURE(no_signal, "lc420wue+black");

TV_TEST(no_signal, the_longest_time_with_the_backlight_on)
{
	tv->require = "lit-gap";

	/* The display takes so long to restart that the backlight has to go off. */
	while (next_slew(_metadata)) {
		ASSERT_TRUE(tv_control(tv, "slow-start 0"));
		ASSERT_OK(tv_on(tv));
		ASSERT_TRUE(tv_control(tv, "slow-start 400"));
		ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
		EXPECT_EQ(1, tv_edges(tv, "light", 0, 0));
	}
}

BUSY_FIXTURE(inverter, "lc320wun");

TV_TEST(inverter, its_supply_and_its_faults)
{
	tv->require = "inverter-to-light,light-to-inverter-off,fault-restart";

	while (next_slew(_metadata)) {
		ASSERT_OK(tv_on(tv));
		sleep_ms(2000);
		ASSERT_TRUE(tv_control(tv, "inverter-status 1"));
		ASSERT_TRUE(tv_woken(tv_watch(tv, "lamp_state"), 6000));
		ASSERT_TRUE(tv_control(tv, "inverter-status 0"));
		sleep_ms(6000);
		EXPECT_TRUE(tv_is_lit(tv));
	}
}

BENCH_FIXTURE(deep, "lc320wun");

LONG_TV_TEST(deep, warm_up_low_duty_and_recovery)
{
	tv->require = "deep-warm-up,deep-stretch,deep-rest";

	/* Warm-up, a whole low-duty period and its recovery take 63 minutes. */
	while (next_slew(_metadata)) {
		ASSERT_TRUE(tv_rebind(tv, "panel"));
		ASSERT_TRUE(tv_set_deep(tv, true) && tv_set_level(tv, 1));
		ASSERT_OK(tv_on(tv));
		sleep_ms(70 * MS_PER_MINUTE);
	}
}

TEST_HARNESS_MAIN
