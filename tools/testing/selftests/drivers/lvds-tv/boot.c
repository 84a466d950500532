// SPDX-License-Identifier: GPL-2.0
/*
 * The off time at boot. This needs a machine that has just started, with one
 * board, and with the drivers in /modules but not loaded.
 */

#include <fcntl.h>
#include <sys/syscall.h>

#include "lib/fixture.h"

/* Besides the datasheet's wait: loading the modules, the supply's rise and the PLL's lock. */
#define BOARD_FLOOR_MS	15

static const char * const modules[] = { "panel-lvds-tv", "thc63lvd103" };
static const char * const loaded_as[] = { "panel_lvds_tv", "thc63lvd103" };
static int64_t load_time;

static bool load_drivers(struct tv *tv)
{
	load_time = now_ns();

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "/modules/%s.ko", modules[i]);
		if (syscall(SYS_finit_module, open(path, O_RDONLY), "", 0) && errno != EEXIST)
			return complain("cannot load %s: %m", path);
	}

	/* The display's probe was deferred. tv_start() would wait for it in coarse steps. */
	for (int i = 0; i < 1000 && !find_file(NULL, "/sys/class/drm/*-LVDS-*"); i++)
		usleep(200);

	return tv_start(tv);
}

FIXTURE_ON(load_drivers, floor, "lc470wuf+long-off", "v470h2+long-off", "lc320wun+long-off");

TV_TEST(floor, the_first_picture_does_not_wait_for_the_off_time)
{
	int floor_ms = tv->model->lvds_to_light_ms + BOARD_FLOOR_MS;
	int64_t took;

	tv->require = "supply-to-lvds,lvds-to-light";

	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_is_lit(tv));
	took = tv_last_edge(tv, "light", 1) - load_time;
	TH_LOG("%.1f ms from loading the modules to the backlight", took / 1e6);
	EXPECT_GE(floor_ms * NS_PER_MS * 105 / 100, took);
}

FIXTURE_ON(load_drivers, briefly_off, "lc470wuf+briefly-off");

TV_TEST(briefly_off, only_the_rest_of_the_off_time_is_waited_for)
{
	int64_t kernel_start = now_ns() - clock_ns(CLOCK_MONOTONIC_RAW);
	int64_t rest = (tv->model->off_time_ms - 300) * NS_PER_MS;

	ASSERT_GT(rest, now_ns() - kernel_start);
	ASSERT_OK(tv_on(tv));
	EXPECT_LE(rest, tv_last_edge(tv, "supply", 1) - kernel_start);
	EXPECT_GE(rest * 101 / 100, tv_last_edge(tv, "supply", 1) - kernel_start);
}

FIXTURE_ON(load_drivers, unknown, "lc470wuf");

TV_TEST(unknown, the_off_time_counts_from_the_probe)
{
	ASSERT_OK(tv_on(tv));
	EXPECT_LE(tv->model->off_time_ms * NS_PER_MS, tv_last_edge(tv, "supply", 1) - load_time);
}

FIXTURE_ON(load_drivers, later, "lc470wuf+long-off");

TV_TEST(later, a_rebind_keeps_the_off_time)
{
	tv->require = "off-time";

	for (int on = 0; on < 2; on++) {
		ASSERT_OK(tv_on(tv));
		ASSERT_OK(tv_commit(tv, &tv->modes[0], on, 0));
		ASSERT_TRUE(tv_unbind(tv, "panel") && tv_bind_all(tv));
	}
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(3, tv_edges(tv, "supply", 1, 0));
}

TV_TEST(later, a_module_reload_keeps_the_off_time)
{
	int64_t off;

	ASSERT_OK(tv_on(tv));
	tv_close_card(tv);
	ASSERT_TRUE(tv_unbind(tv, "display"));
	for (int i = ARRAY_SIZE(modules) - 1; i >= 0; i--)
		ASSERT_OK(syscall(SYS_delete_module, loaded_as[i], O_NONBLOCK));
	off = tv_last_edge(tv, "supply", 0);
	ASSERT_LT(0, off);

	ASSERT_TRUE(load_drivers(tv));
	ASSERT_OK(tv_on(tv));
	EXPECT_LE(tv->model->off_time_ms * NS_PER_MS, tv_last_edge(tv, "supply", 1) - off);
}

TEST_HARNESS_MAIN
