// SPDX-License-Identifier: GPL-2.0
/* Deep dimming's warm-up, low-duty period and recovery, at their real lengths. */

#include "lib/fixture.h"

#define WARM_UP_MS	(3 * MS_PER_MINUTE)
#define LOW_DUTY_MS	(10 * MS_PER_MINUTE)
#define RECOVERY_FACTOR	5
/* How near to a limit the driver must come. */
#define CLOSE_MS	2000

static bool is_deep(void)
{
	int duty = tv_duty_ppm(tv);

	return duty > 0 && duty < tv->model->floor_percent * 10000;
}

/* The state lasts for about this long; its end wakes us, and the duty follows. */
static void expect_state(struct __test_metadata *_metadata, const char *state, int ms)
{
	int watch = tv_watch(tv, "deep_dimming_state");
	bool deep = !strcmp(state, "active");

	sleep_ms(ms - CLOSE_MS);
	EXPECT_STREQ(state, tv_attribute(tv, "deep_dimming_state"));
	EXPECT_EQ(deep, is_deep());
	EXPECT_EQ(1, tv_backlight(tv, "actual_brightness"));
	EXPECT_NEAR(tv_duty_ppm(tv), atoi(tv_attribute(tv, "lamp_duty")), 1);

	EXPECT_TRUE(tv_woken(watch, 2 * CLOSE_MS));
	EXPECT_STRNE(state, tv_attribute(tv, "deep_dimming_state"));
	EXPECT_EQ(!deep, is_deep());
	if (deep)
		EXPECT_NEAR(tv->model->floor_percent * 10000, tv_duty_ppm(tv), 1);
}

static void warm_up(struct __test_metadata *_metadata)
{
	ASSERT_TRUE(tv_set_deep(tv, true));
	ASSERT_TRUE(tv_set_level(tv, 1));
	ASSERT_OK(tv_on(tv));
	expect_state(_metadata, "warming-up", WARM_UP_MS);
}

BENCH_FIXTURE(deep, WITH_LAMPS(), "lc420wue-direct");

LONG_TV_TEST(deep, is_off_by_default)
{
	EXPECT_STREQ("0", tv_attribute(tv, "deep_dimming"));
	EXPECT_STREQ("off", tv_attribute(tv, "deep_dimming_state"));
	EXPECT_FALSE(write_file("maybe", "%s/deep_dimming", tv->panel));

	ASSERT_TRUE(tv_set_level(tv, 1));
	ASSERT_OK(tv_on(tv));
	sleep_ms(WARM_UP_MS + CLOSE_MS);
	EXPECT_FALSE(is_deep());

	ASSERT_TRUE(tv_set_deep(tv, true));
	EXPECT_TRUE(is_deep());
}

LONG_TV_TEST(deep, warms_up_dims_recovers_and_dims_again)
{
	tv->require = "deep-warm-up,deep-stretch,deep-rest";

	warm_up(_metadata);
	expect_state(_metadata, "active", LOW_DUTY_MS);
	expect_state(_metadata, "resting", RECOVERY_FACTOR * LOW_DUTY_MS);
}

LONG_TV_TEST(deep, toggling_does_not_refill_the_budget)
{
	tv->require = "deep-rest";

	warm_up(_metadata);
	sleep_ms(MS_PER_MINUTE);

	ASSERT_TRUE(tv_set_deep(tv, false));
	EXPECT_FALSE(is_deep());
	ASSERT_TRUE(tv_set_deep(tv, true));
	ASSERT_TRUE(tv_set_level(tv, 0));
	ASSERT_TRUE(tv_set_level(tv, 1));

	/* Time with the lamp off does not count as recovery. */
	ASSERT_OK(tv_off(tv));
	sleep_ms(RECOVERY_FACTOR * MS_PER_MINUTE);
	ASSERT_OK(tv_on(tv));
	expect_state(_metadata, "resting", RECOVERY_FACTOR * MS_PER_MINUTE);
}

LONG_TV_TEST(deep, every_strike_needs_a_new_warm_up)
{
	tv->require = "deep-warm-up";

	ASSERT_TRUE(tv_set_deep(tv, true));
	ASSERT_OK(tv_on(tv));
	sleep_ms(WARM_UP_MS + CLOSE_MS);
	EXPECT_STREQ("ready", tv_attribute(tv, "deep_dimming_state"));

	ASSERT_TRUE(tv_set_level(tv, 0));
	warm_up(_metadata);
}

TEST_HARNESS_MAIN
