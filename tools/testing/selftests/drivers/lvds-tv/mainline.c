// SPDX-License-Identifier: GPL-2.0
/* Under mainline drivers, whose registers the bench keeps in spare RAM. */

#include <fcntl.h>
#include <sys/mman.h>

#include "lib/fixture.h"

#define ARCPGU_BASE		0x4ff00000
#define ARCPGU_TOTALS		0x10

#define LDB_BASE		0x4ff01000
#define LDB_CONTROL		0x5c
#define LDB_BOTH_CHANNELS	0x005
#define LDB_SPLIT		0x010
#define LDB_BOTH_24_BIT		0x0a0
#define LDB_BOTH_JEIDA		0x140
#define LDB_SYNC_POLARITY	0x600

static int64_t read_register(off_t base, unsigned int offset)
{
	int memory = open("/dev/mem", O_RDONLY | O_SYNC);
	uint32_t *page = mmap(NULL, 4096, PROT_READ, MAP_SHARED, memory, base);

	close(memory);

	return page == MAP_FAILED ? -1 : (int64_t)page[offset / sizeof(*page)];
}

BENCH_FIXTURE(mainline);
BOARDS(mainline, "lc470wuf-arcpgu", "lc420wue-ldb");

TV_TEST(mainline, every_mode_keeps_the_sequence)
{
	tv->require = "lvds-to-light,light-to-lvds-off,lvds-to-supply-off,off-time";

	for (int i = 0; i < tv->num_modes; i++) {
		const struct model_mode *mode = &tv->model->modes[i];

		ASSERT_OK(tv_commit(tv, &tv->modes[i], true, 0));
		EXPECT_TRUE(tv_is_lit(tv));
		EXPECT_NEAR(1e6 * mode->htotal * mode->vtotal / mode->clock_khz /
			    mode->bursts_per_frame, tv_value(tv, "pwm", 0), 1);
	}

	EXPECT_EQ(tv->model->num_modes, tv_edges(tv, "light", 1, 0));
	ASSERT_OK(tv_off(tv));
	EXPECT_TRUE(tv_is_off(tv));
}

BENCH_FIXTURE(arcpgu);
BOARDS(arcpgu, "lc470wuf-arcpgu");

TV_TEST(arcpgu, is_given_the_mode)
{
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ((2200 - 1) << 16 | (1125 - 1), read_register(ARCPGU_BASE, ARCPGU_TOTALS));
}

/* arcpgu has no suspend hooks. */
TV_TEST(arcpgu, suspend_takes_the_panel_down_and_up)
{
	tv->require = "light-to-lvds-off,off-time";

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_suspend(4));
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(1, tv_edges(tv, "supply", 0, 0));
}

/* arcpgu goes on serving a card that is held open. */
TV_TEST(arcpgu, a_card_held_open_outlives_the_panel)
{
	tv->require = "light-to-lvds-off,lvds-to-supply-off";

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_unbind(tv, "panel"));
	EXPECT_TRUE(tv_is_off(tv));

	drmModeFreeConnector(drmModeGetConnector(tv->card, tv->connector));
	tv_commit(tv, &tv->modes[0], true, DRM_MODE_ATOMIC_TEST_ONLY);
	tv_close_card(tv);
	EXPECT_TRUE(tv_is_off(tv));
}

BENCH_FIXTURE(foreign);
BOARDS(foreign, "lc420wue+flaky+panel-lvds");

TV_TEST(foreign, the_transmitter_works_with_another_drivers_panel)
{
	/* That driver keeps no delays, and disables itself twice as it unbinds. */
	tv->any_log = true;
	tv->ignore = "lvds-to-light,light-to-lvds-off,lvds-to-supply-off,strike-hold";

	ASSERT_OK(tv_on(tv));
	EXPECT_TRUE(tv_is_lit(tv));
	ASSERT_OK(tv_off(tv));
	EXPECT_TRUE(tv_is_off(tv));
}

BENCH_FIXTURE(ldb);
BOARDS(ldb, "lc420wue-ldb");

TV_TEST(ldb, chooses_split_mode_and_our_mapping)
{
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(LDB_BOTH_CHANNELS | LDB_SPLIT | LDB_BOTH_24_BIT | LDB_BOTH_JEIDA,
		  read_register(LDB_BASE, LDB_CONTROL) & ~LDB_SYNC_POLARITY);

	ASSERT_OK(tv_off(tv));
	EXPECT_EQ(0, read_register(LDB_BASE, LDB_CONTROL));
}

TEST_HARNESS_MAIN
