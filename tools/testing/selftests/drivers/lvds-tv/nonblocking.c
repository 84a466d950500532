// SPDX-License-Identifier: GPL-2.0
/* A suspend that arrives while a nonblocking commit is still under way. */

#include "lib/fixture.h"

enum change { UNBLANK, NEW_RATE, BLANK };

/* Between them, these fall into each wait of a power cycle. */
static const int delays_ms[] = { 0, 10, 150, 250, 600, 1200 };

static void suspend_during(struct __test_metadata *_metadata, enum change change)
{
	/* arcpgu has no suspend hook either. */
	ASSERT_TRUE(tv_control(tv, "no-suspend 1"));

	for (size_t i = 0; i < ARRAY_SIZE(delays_ms); i++) {
		ASSERT_OK(tv_on(tv));
		if (change == UNBLANK)
			ASSERT_OK(tv_off(tv));

		ASSERT_OK(tv_commit(tv, &tv->modes[change == NEW_RATE ? 2 : 0], change != BLANK,
				    DRM_MODE_ATOMIC_NONBLOCK));
		sleep_ms(delays_ms[i]);
		ASSERT_TRUE(tv_suspend(6));
		sleep_ms(4000);

		EXPECT_TRUE(change == BLANK ? tv_is_off(tv) : tv_is_lit(tv))
			TH_LOG("after a suspend %d ms into the commit", delays_ms[i]);
		if (change == BLANK)
			ASSERT_OK(tv_on(tv));
		ASSERT_OK(tv_off(tv));
	}

	tv->require = "lvds-to-light,light-to-lvds-off,unpowered-input";
}

BENCH_FIXTURE(suspend, "lc470wuf-arcpgu", "lc420wue+black", "v470h2", "lc420wue-direct");

PARAM_TV_TEST(suspend, while_unblanking, suspend_during, UNBLANK);
PARAM_TV_TEST(suspend, while_changing_the_rate, suspend_during, NEW_RATE);
PARAM_TV_TEST(suspend, while_blanking, suspend_during, BLANK);

TEST_HARNESS_MAIN
