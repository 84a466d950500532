// SPDX-License-Identifier: GPL-2.0
/* Under mainline drivers, whose registers the bench keeps in spare RAM. */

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

#define RCAR_LG_BASE		0x4ff03000
#define RCAR_INNOLUX_BASE	0x4ff05000
#define RCAR_COMPANION		0x1000
#define RCAR_CONTROL		0x00
#define RCAR_OUTPUT_ON		0x001
#define RCAR_MAPPING		0xf00
#define RCAR_VESA		0x400
#define RCAR_STRIPE		0x14
#define RCAR_TWO_LINKS		0x1
#define RCAR_ODD_FIRST		0x2

#define SN65_FORMAT		0x18
#define SN65_ONE_LINK		0x10
#define SN65_BOTH_24_BIT	0x0c
#define SN65_BOTH_JEIDA		0x03
#define SN65_LANES		0x1a
#define SN65_EVEN_FIRST		0x40

#define TC358775_FIRST_SLOT	0x0480
#define TC358775_RED_BIT_2	2
#define TC358775_LVDS_CONFIG	0x049c
#define TC358775_TWO_LINKS	0x02

#define LT9211_FORMAT		0x8559
#define LT9211_JEIDA_24_DE_HIGH	0xb0
#define LT9211_LINKS		0x855c
#define LT9211_TWO_LINKS	0x01
#define LT9211_ORDER		0x8646
#define LT9211_ODD_FIRST	0x10
#define LT9211_EVEN_FIRST	0x40

static int64_t read_register(off_t base, unsigned int offset)
{
	int memory = open("/dev/mem", O_RDONLY | O_SYNC);
	uint32_t *page = mmap(NULL, 4096, PROT_READ, MAP_SHARED, memory, base);

	close(memory);

	return page == MAP_FAILED ? -1 : (int64_t)page[offset / sizeof(*page)];
}

static int read_i2c_register(unsigned int address)
{
	int file = open(formatted(BENCH "/%s/registers", tv->board), O_RDONLY);
	uint8_t value;
	int length = pread(file, &value, 1, address);

	close(file);

	return length == 1 ? value : -1;
}

static bool even_pixels_first(void)
{
	return tv_has(tv, "ports/port@0/dual-lvds-even-pixels");
}

#define RCAR	"lc420wue-rcar", "v470h2-rcar"
#define SN65	"lc320wun-sn65dsi84+flaky", "v470h2-sn65dsi84"
#define TC358775	"lc320wun-tc358775+flaky"
#define LT9211	"lc320wun-lt9211+flaky"
#define CODEC	"lc420wue-codec+flaky"

BENCH_FIXTURE(mainline, "lc470wuf-arcpgu", "lc420wue-ldb", RCAR, SN65, TC358775, LT9211, CODEC);

TV_TEST(mainline, every_mode_keeps_the_sequence)
{
	tv->require = "lvds-to-light,light-to-lvds-off,lvds-to-supply-off,off-time";

	for (int i = 0; i < tv->num_modes; i++) {
		const struct model_mode *mode = &tv->model->modes[i];

		ASSERT_TRUE(tv_shows(tv, i));
		if (tv->lamps)
			EXPECT_NEAR(1e6 * mode->htotal * mode->vtotal / mode->clock_khz /
				    mode->bursts_per_frame, tv_value(tv, "pwm", 0), 1);
	}

	EXPECT_EQ(tv->model->num_modes, tv_edges(tv, "light", 1, 0));
	ASSERT_OK(tv_off(tv));
	sleep_ms(200);
	EXPECT_TRUE(tv_is_off(tv));
}

BENCH_FIXTURE(arcpgu, "lc470wuf-arcpgu");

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

TV_TEST(arcpgu, a_connector_can_be_probed_during_an_unbind)
{
	pid_t prober;
	int status;

	ASSERT_OK(tv_on(tv));

	/* This blocks until the power-down is over, and then races with the rest of the unbind. */
	prober = fork();
	if (!prober) {
		nice(19);
		sleep_ms(100);
		drmModeFreeConnector(drmModeGetConnector(tv->card, tv->connector));
		_exit(0);
	}

	ASSERT_TRUE(tv_unbind(tv, "panel"));
	ASSERT_EQ(prober, waitpid(prober, &status, 0));
	EXPECT_EQ(0, status);
}

BENCH_FIXTURE(chained, "wxga+then-codec");

TV_TEST(chained, the_transmitter_works_ahead_of_another_bridge)
{
	tv->require = "supply-to-lvds,lvds-to-light,light-to-lvds-off,lvds-to-supply-off";

	ASSERT_TRUE(tv_comes_on(tv));
	ASSERT_OK(tv_off(tv));
	sleep_ms(200);
	EXPECT_TRUE(tv_is_off(tv));
}

BENCH_FIXTURE(foreign, "lc420wue+flaky+panel-lvds");

TV_TEST(foreign, a_suspend_that_the_display_ignores_takes_it_down_and_up)
{
	tv->ignore = "lvds-to-light,light-to-lvds-off,lvds-to-supply-off,strike-hold";
	tv->require = "unpowered-input,off-time";

	ASSERT_TRUE(tv_control(tv, "no-suspend 1"));
	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_suspend(3));
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(1, tv_edges(tv, "supply", 0, 0));
	EXPECT_LT(tv_last_edge(tv, "light", 0), tv_last_edge(tv, "lvds", 0));

	/* That driver keeps no off time for the next test. */
	ASSERT_OK(tv_off(tv));
	sleep_ms(1000);
}

TV_TEST(foreign, a_suspend_before_any_modeset_asserts_the_powerdown_line)
{
	ASSERT_TRUE(tv_remove(tv, "source"));
	ASSERT_TRUE(tv_control(tv, "supply 1") && tv_control(tv, "tx-supply 1"));
	sleep_ms(2);
	ASSERT_TRUE(tv_control(tv, "tx-run0 1") && tv_bind_all(tv));
	EXPECT_EQ(1, tv_level(tv, "tx-run0"));

	ASSERT_TRUE(tv_suspend(3));
	EXPECT_EQ(0, tv_level(tv, "tx-run0"));
	EXPECT_EQ(0, tv_level(tv, "tx-supply"));

	/* That driver does not take its supply over. */
	sleep_ms(200);
	ASSERT_TRUE(tv_control(tv, "supply 0"));
	sleep_ms(1000);
	tv->any_log = true;
}

TV_TEST(foreign, the_transmitter_works_with_another_drivers_panel)
{
	/* That driver keeps no delays, and disables itself twice as it unbinds. */
	tv->any_log = true;
	tv->ignore = "lvds-to-light,light-to-lvds-off,lvds-to-supply-off,strike-hold";

	ASSERT_TRUE(tv_comes_on(tv));
	ASSERT_TRUE(tv_goes_off(tv));

	/* The transmitter's supply may be slow, so the panel is not powered through its ramp. */
	EXPECT_LT(tv_last_edge(tv, "tx-supply", 1), tv_last_edge(tv, "supply", 1));
	EXPECT_GT(tv_last_edge(tv, "tx-supply", 0), tv_last_edge(tv, "supply", 0));
}

BENCH_FIXTURE(ldb, "lc420wue-ldb");

TV_TEST(ldb, chooses_split_mode_and_our_mapping)
{
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(LDB_BOTH_CHANNELS | LDB_SPLIT | LDB_BOTH_24_BIT | LDB_BOTH_JEIDA,
		  read_register(LDB_BASE, LDB_CONTROL) & ~LDB_SYNC_POLARITY);

	ASSERT_OK(tv_off(tv));
	EXPECT_EQ(0, read_register(LDB_BASE, LDB_CONTROL));
}

/* Each of the two links sends 7 bits for every other pixel. */
static bool ldb_clock_fits(void)
{
	return atoll(read_file("/sys/kernel/debug/clk/%s:pins-1/clk_rate", tv->board)) ==
	       tv_value(tv, "mode", 0) * 3500;
}

/* What pixel-clock-hz is for. */
TV_TEST(ldb, a_second_clock_upsets_a_shared_pll_for_good)
{
	ASSERT_TRUE(tv_control(tv, "shared-pll 1"));
	ASSERT_OK(tv_on(tv));
	EXPECT_TRUE(ldb_clock_fits());
	EXPECT_TRUE(tv_logged_nothing(tv));

	/* Newer kernels warn of it. */
	tv->any_log = true;
	ASSERT_OK(tv_commit(tv, &tv->modes[1], true, 0));
	EXPECT_FALSE(ldb_clock_fits());
	ASSERT_OK(tv_on(tv));
	EXPECT_FALSE(ldb_clock_fits());
}

BENCH_FIXTURE(one_clock, "lc370wue-ldb");

TV_TEST(one_clock, no_mode_upsets_a_shared_pll)
{
	ASSERT_TRUE(tv_control(tv, "shared-pll 1"));
	EXPECT_EQ(tv->model->num_modes, tv->num_modes);

	for (int i = 0; i < tv->num_modes; i++) {
		ASSERT_TRUE(tv_shows(tv, i));
		EXPECT_TRUE(ldb_clock_fits());
		EXPECT_TRUE(tv_logged_nothing(tv));
	}
}

BENCH_FIXTURE(rcar, RCAR);

TV_TEST(rcar, both_encoders_take_our_mapping_and_link_order)
{
	off_t first = even_pixels_first() ? RCAR_INNOLUX_BASE : RCAR_LG_BASE;

	ASSERT_OK(tv_on(tv));
	for (off_t base = first; base <= first + RCAR_COMPANION; base += RCAR_COMPANION)
		EXPECT_EQ(RCAR_VESA | RCAR_OUTPUT_ON,
			  read_register(base, RCAR_CONTROL) & (RCAR_MAPPING | RCAR_OUTPUT_ON));
	EXPECT_EQ(RCAR_TWO_LINKS | (even_pixels_first() ? 0 : RCAR_ODD_FIRST),
		  read_register(first, RCAR_STRIPE));
}

/* Except in Linux 6.1, the pair sends until then, which is after the panel's unprepare. */
TV_TEST(rcar, the_supply_outlasts_a_crtc_that_stops_late)
{
	tv->require = "lvds-to-supply-off,unpowered-input";

	ASSERT_TRUE(tv_control(tv, "late-stop 2"));
	ASSERT_OK(tv_on(tv));
	ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
	ASSERT_TRUE(tv_goes_off(tv));
}

/* Each of the two has made a panel bridge in the panel's memory. */
TV_TEST(rcar, both_encoders_unbind_before_the_panel)
{
	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_remove(tv, "panel"));
	EXPECT_FALSE(tv_is_bound(tv, "source"));
	EXPECT_FALSE(tv_is_bound(tv, "companion"));

	ASSERT_TRUE(tv_take_over(tv));
	ASSERT_TRUE(tv_comes_on(tv));
}

/* The first encoder calls into the second as the display shuts down. */
TV_TEST(rcar, the_display_unbinds_before_the_second_encoder)
{
	ASSERT_OK(tv_on(tv));
	ASSERT_TRUE(tv_remove(tv, "companion"));
	EXPECT_FALSE(tv_is_bound(tv, "display"));
}

BENCH_FIXTURE(sn65dsi84, SN65);

TV_TEST(sn65dsi84, takes_our_mapping_and_link_order)
{
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(SN65_BOTH_24_BIT | SN65_BOTH_JEIDA, read_i2c_register(SN65_FORMAT) &
		  (SN65_ONE_LINK | SN65_BOTH_24_BIT | SN65_BOTH_JEIDA));
	EXPECT_EQ(even_pixels_first() ? SN65_EVEN_FIRST : 0,
		  read_i2c_register(SN65_LANES) & SN65_EVEN_FIRST);
}

/* The table of encoders has these delays. They break the V470H2's 50 ms, as its driver logs. */
static bool starts_after_ms(int ms)
{
	tv->any_log = even_pixels_first();
	tv->ignore = even_pixels_first() ? "supply-to-lvds" : NULL;

	return !tv_on(tv) &&
	       tv_between(tv, "supply", 1, "lvds", 1) >= ms * NS_PER_MS;
}

BENCH_FIXTURE(tc358775, TC358775, "v470h2-tc358775");

TV_TEST(tc358775, takes_our_mapping_and_starts_late)
{
	ASSERT_TRUE(starts_after_ms(60));
	EXPECT_EQ(TC358775_RED_BIT_2, read_i2c_register(TC358775_FIRST_SLOT));
	EXPECT_EQ(TC358775_TWO_LINKS, read_i2c_register(TC358775_LVDS_CONFIG) & TC358775_TWO_LINKS);
}

BENCH_FIXTURE(lt9211, LT9211, "v470h2-lt9211");

TV_TEST(lt9211, takes_our_mapping_and_link_order_and_starts_late)
{
	ASSERT_TRUE(starts_after_ms(230));
	EXPECT_EQ(LT9211_JEIDA_24_DE_HIGH,
		  read_i2c_register(LT9211_FORMAT) & LT9211_JEIDA_24_DE_HIGH);
	EXPECT_EQ(LT9211_TWO_LINKS, read_i2c_register(LT9211_LINKS));
	EXPECT_EQ(even_pixels_first() ? LT9211_EVEN_FIRST : LT9211_ODD_FIRST,
		  read_i2c_register(LT9211_ORDER));
}

BENCH_FIXTURE(no_handover, "lc320wun-sn65dsi84+flaky", TC358775, LT9211, CODEC);

TV_TEST(no_handover, the_backlight_is_off_before_their_probe_stops_a_splash)
{
	tv->require = "light-to-lvds-off,off-time,lvds-to-light";

	ASSERT_TRUE(tv_boot_splash(tv));
	EXPECT_FALSE(tv_is_bound(tv, "source"));
	ASSERT_TRUE(tv_take_over(tv));
	EXPECT_EQ(0, tv_level(tv, "lvds"));
	EXPECT_EQ(0, tv_level(tv, "light"));

	ASSERT_TRUE(tv_comes_on(tv));
}

TEST_HARNESS_MAIN
