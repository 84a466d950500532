// SPDX-License-Identifier: GPL-2.0
/* Modes: listed, a player's own, and those outside the limits. */

#include "lib/fixture.h"

static void expect_shown(struct __test_metadata *_metadata, const struct model_mode *mode)
{
	double frame_ns = 1e6 * mode->htotal * mode->vtotal / mode->clock_khz;

	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(mode->clock_khz, tv_value(tv, "mode", 0));
	EXPECT_EQ(mode->vtotal, tv_value(tv, "mode", 4));
	EXPECT_EQ(mode->odsel, tv_level(tv, "odsel"));
	if (tv->lamps)
		EXPECT_NEAR(frame_ns / mode->bursts_per_frame, tv_value(tv, "pwm", 0), 1);
}

static void show(struct __test_metadata *_metadata, const struct model_mode *mode)
{
	drmModeModeInfo modeline = make_mode(mode->clock_khz, mode->htotal, mode->vtotal);

	ASSERT_OK(tv_commit(tv, &modeline, true, 0));
	expect_shown(_metadata, mode);
}

BENCH_FIXTURE(refresh, ALL());

TV_TEST(refresh, every_mode_can_be_changed_to_and_survives_blanking)
{
	tv->require = tv->lamps ? "mode-limits,burst-rate" : "mode-limits,odsel-band";
	ASSERT_TRUE(tv_set_level(tv, 50));

	for (int i = 0; i < tv->num_modes; i++) {
		ASSERT_OK(tv_commit(tv, &tv->modes[i], true, 0));
		expect_shown(_metadata, &tv->model->modes[i]);
		ASSERT_OK(tv_off(tv));
		ASSERT_OK(tv_commit(tv, &tv->modes[i], true, 0));
		sleep_ms(tv->model->strike_ms + 50);
		expect_shown(_metadata, &tv->model->modes[i]);
	}

	/* These boards let their lines float, so each change took a whole cycle. */
	EXPECT_EQ(2 * tv->num_modes, tv_edges(tv, "supply", 1, 0));
}

TV_TEST(refresh, a_players_own_modeline_works)
{
	struct model_mode own = tv->model->modes[0];

	own.clock_khz -= 1234;
	own.htotal -= 16;
	own.vtotal += 3;
	tv->require = "mode-limits";
	show(_metadata, &own);
}

TV_TEST(refresh, burst_follows_a_clock_that_is_slightly_off)
{
	struct model_mode made = tv->model->modes[0];

	ASSERT_TRUE(tv_control(tv, "clock-error-ppm -3000"));
	ASSERT_OK(tv_on(tv));
	made.clock_khz -= made.clock_khz * 3 / 1000;
	expect_shown(_metadata, &made);
}

TV_TEST(refresh, a_clock_adjusted_past_the_limit_runs_with_one_warning)
{
	tv->ignore = "mode-limits";
	ASSERT_TRUE(tv_control(tv, "clock-error-ppm 100000"));
	ASSERT_TRUE(tv_comes_on(tv));
	EXPECT_TRUE(tv_logged_once(tv, "link clock is 81.675 MHz; expected "));
}

TV_TEST(refresh, a_commit_may_come_before_any_mode_probe)
{
	/* The second round leaves the panel with the first one's dead connector. */
	for (int i = 0; i < 2; i++) {
		ASSERT_TRUE(tv_rebind(tv, i ? "display" : "panel"));
		show(_metadata, &tv->model->modes[2]);
		ASSERT_TRUE(tv_probe_modes(tv));
	}
}

#ifdef COMPAT_NO_PANEL_MODE_VALID
BENCH_FIXTURE(refused, BEHIND_TRANSMITTER());
#else
BENCH_FIXTURE(refused, ALL());
#endif

TV_TEST(refused, a_mode_outside_the_limits_moves_no_pin)
{
	const struct model_mode *good = &tv->model->modes[0];
	drmModeModeInfo bad[] = {
		make_mode(good->clock_khz * 55 / 60 * 2 / tv->model->links, 2200, 1125),
		make_mode(good->clock_khz * 11 / 10, 2420, 1125),
		make_mode(good->clock_khz, 2201, 1125),
		make_mode(good->clock_khz, 2288, 1084),
		make_mode(7000, 2200, 1125),
		make_mode(600000, 2200, 1125),
		tv->modes[0],
		tv->modes[0],
	};
	int64_t since = 0;

	bad[6].flags |= DRM_MODE_FLAG_INTERLACE;
	bad[7].hdisplay = 1280;

	/* With the panel off, and then on. */
	for (int round = 0; round < 2; round++) {
		for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
			EXPECT_EQ(-EINVAL, tv_commit(tv, &bad[i], true, DRM_MODE_ATOMIC_TEST_ONLY));
			EXPECT_EQ(-EINVAL, tv_commit(tv, &bad[i], true, 0));
		}
		EXPECT_OK(tv_commit(tv, &tv->modes[1], true, DRM_MODE_ATOMIC_TEST_ONLY));
		EXPECT_EQ(0, tv_edges(tv, NULL, -1, since));

		ASSERT_OK(tv_on(tv));
		sleep_ms(3000);
		since = now_ns();
	}
}

#ifdef COMPAT_NO_PANEL_MODE_VALID
/* This kernel does not ask the panel, so only a transmitter can refuse. */
BENCH_FIXTURE(warned, DIRECT());

TV_TEST(warned, a_mode_outside_the_limits_runs_with_one_warning)
{
	drmModeModeInfo mode = make_mode(148500, 2200, 1227);

	tv->ignore = "mode-limits";
	ASSERT_OK(tv_commit(tv, &mode, true, 0));
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_TRUE(tv_logged_once(tv, "rate is 55.012 Hz; expected 57.000 to 6"));
}
#endif

BENCH_FIXTURE(biased, ALL("+biased"));

static void change_through_all_modes(struct __test_metadata *_metadata, bool late)
{
	int cycles = tv->model->may_stay_powered ? 1 : tv->num_modes;

	tv->require = "signal-gap,lvds-to-light,light-to-lvds-off";
	ASSERT_TRUE(tv_control(tv, "late-crtc %d", late) && tv_control(tv, "late-stop %d", late));
	for (int i = 0; i < tv->num_modes; i++)
		show(_metadata, &tv->model->modes[i]);

	EXPECT_EQ(tv->num_modes, tv_edges(tv, "light", 1, 0));
	EXPECT_EQ(cycles, tv_edges(tv, "supply", 1, 0));
	EXPECT_EQ(cycles, tv_edges(tv, "lvds-select", 1, 0));

	ASSERT_TRUE(tv_goes_off(tv));
}

PARAM_TV_TEST(biased, a_change_keeps_the_supply_where_the_panel_allows, change_through_all_modes,
	      false);
PARAM_TV_TEST(biased, and_so_with_a_late_crtc_and_a_late_stop, change_through_all_modes, true);

BENCH_FIXTURE(timing, "lc420wue+timing", "v470h2-direct+timing");

TV_TEST(timing, adds_a_preferred_mode)
{
	ASSERT_EQ(tv->model->num_modes + 1, tv->num_modes);
	for (int i = 0; i < tv->num_modes; i++)
		EXPECT_EQ(!i, !!(tv->modes[i].type & DRM_MODE_TYPE_PREFERRED));

	ASSERT_OK(tv_on(tv));
	expect_shown(_metadata, &(struct model_mode){ 144000, 2160, 1120, 2 });
}

TEST_HARNESS_MAIN
