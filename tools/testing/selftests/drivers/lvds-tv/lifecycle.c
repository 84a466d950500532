// SPDX-License-Identifier: GPL-2.0
/* Probing in any order, suspend, and unbinding while the panel is on. */

#include "lib/fixture.h"

static void switch_on_dimmed(struct __test_metadata *_metadata)
{
	ASSERT_TRUE(tv_set_level(tv, 40));
	ASSERT_OK(tv_commit(tv, &tv->modes[2], true, 0));
	sleep_ms(2500);
	ASSERT_TRUE(tv_is_lit(tv));
}

static void suspend_and_compare(struct __test_metadata *_metadata)
{
	const char *first = tv->transmitter ? "tx-supply" : "pixel-clock";
	const char *pwm = tv->lamps ? "pwm" : "led-pwm";
	int64_t period = tv_value(tv, pwm, 0), high = tv_value(tv, pwm, 1);
	int64_t start = now_ns(), awake = clock_ns(CLOCK_MONOTONIC);

	ASSERT_TRUE(tv_suspend(6));
	awake = clock_ns(CLOCK_MONOTONIC) - awake;
	EXPECT_LT(2000 * NS_PER_MS, now_ns() - start - awake);

	/* The time asleep has counted toward the off time, so the supply follows at once. */
	if (tv_edges(tv, "supply", 1, start))
		EXPECT_GT(100 * NS_PER_MS, tv_between(tv, first, 1, "supply", 1));

	sleep_ms(2500);
	EXPECT_TRUE(tv_is_lit(tv));
	EXPECT_EQ(1, tv_edges(tv, "light", 0, start));
	EXPECT_EQ(1, tv_edges(tv, pwm, 0, start));
	EXPECT_EQ(period, tv_value(tv, pwm, 0));
	EXPECT_EQ(high, tv_value(tv, pwm, 1));
	EXPECT_EQ(tv->modes[2].vtotal, tv_value(tv, "mode", 4));
}

static void unbind_while_on(struct __test_metadata *_metadata, const char *part)
{
	tv->require = "light-to-lvds-off,lvds-to-supply-off,off-time";
	switch_on_dimmed(_metadata);

	ASSERT_TRUE(tv_unbind(tv, part));
	EXPECT_FALSE(tv_is_bound(tv, "display"));
	EXPECT_TRUE(tv_is_off(tv));

	ASSERT_TRUE(tv_bind_all(tv));
	ASSERT_TRUE(tv_comes_on(tv));
}

BENCH_FIXTURE(life, ALL(), "v470h2+fed");

TV_TEST(life, suspend_keeps_mode_and_brightness)
{
	tv->require = "light-to-lvds-off,lvds-to-supply-off,off-time";
	switch_on_dimmed(_metadata);
	suspend_and_compare(_metadata);
	EXPECT_EQ(1, tv_edges(tv, "supply", 0, 0));
}

TV_TEST(life, suspend_under_a_display_driver_that_ignores_it)
{
	ASSERT_TRUE(tv_control(tv, "no-suspend 1"));
	switch_on_dimmed(_metadata);
	suspend_and_compare(_metadata);
	EXPECT_EQ(tv->transmitter, tv_edges(tv, "supply", 0, 0));
}

TV_TEST(life, suspend_leaves_a_panel_off_that_was_off)
{
	ASSERT_TRUE(tv_suspend(3));
	EXPECT_EQ(0, tv_edges(tv, NULL, -1, 0));
}

PARAM_TV_TEST(life, unbinding_the_panel, unbind_while_on, "panel");
PARAM_TV_TEST(life, unbinding_the_source, unbind_while_on, "source");
PARAM_TV_TEST(life, unbinding_the_display, unbind_while_on, "display");
PARAM_TV_TEST(life, unbinding_the_pwm, unbind_while_on, "pwm");

/* With fw_devlink, the kernel may leave the drivers that it unbound for the user to bind. */
TV_TEST(life, binding_each_driver_once_in_order_brings_the_display_back)
{
	ASSERT_TRUE(tv_remove(tv, "panel"));
	tv_probe(tv, "panel");
	tv_probe(tv, "source");
	tv_probe(tv, "display");

	ASSERT_TRUE(tv_open_card(tv));
	ASSERT_TRUE(tv_comes_on(tv));
}

/* With off-before-boot-ms, an unbind sleeps through the off time. */
BENCH_FIXTURE(slow_unbind, "lc470wuf+long-off");

TV_TEST(slow_unbind, the_sysfs_files_go_first)
{
	pid_t reader;
	int status;

	ASSERT_OK(tv_on(tv));
	ASSERT_STRNE("", tv_attribute(tv, "lamp_state"));
	tv_close_card(tv);

	reader = fork();
	if (!reader) {
		sleep_ms(1000);
		_exit(*tv_attribute(tv, "lamp_state"));
	}

	ASSERT_TRUE(tv_unbind(tv, "panel"));
	ASSERT_EQ(reader, waitpid(reader, &status, WNOHANG));
	EXPECT_EQ(0, status);
}

BENCH_FIXTURE(inverted, "lc470wuf+inverted");

/* The bench's controller refuses to suspend while it runs. */
TV_TEST(inverted, the_pwm_stops_for_a_suspend)
{
	/* This board lets a stopped PWM idle high, which the manual warns of. */
	tv->ignore = "unpowered-input";

	switch_on_dimmed(_metadata);
	ASSERT_TRUE(tv_suspend(4));
	EXPECT_TRUE(tv_is_lit(tv));
	ASSERT_TRUE(tv_goes_off(tv));
}

BENCH_FIXTURE(backlight, "v470h2", "v470h2-direct");

PARAM_TV_TEST(backlight, unbinding_it, unbind_while_on, "backlight");

BENCH_FIXTURE(order, "lc470wuf", "lc320wun-direct", "v470h2");

static const char * const parts[] = { "pwm", "panel", "source", "display" };

static void hold_all(struct __test_metadata *_metadata)
{
	tv_close_card(tv);
	for (int i = ARRAY_SIZE(parts) - 1; i >= 0; i--)
		ASSERT_TRUE(tv_hold(tv, parts[i], true) && tv_unbind(tv, parts[i]));
}

TV_TEST(order, any_order_of_probing_moves_no_pin)
{
	for (int permutation = 0; permutation < 24; permutation++) {
		int left[] = { 0, 1, 2, 3 };
		int64_t since;

		hold_all(_metadata);
		since = now_ns();

		for (int count = 4, rest = permutation; count; rest /= count--) {
			const char *part = parts[left[rest % count]];

			left[rest % count] = left[count - 1];
			ASSERT_TRUE(tv_hold(tv, part, false));
			tv_probe(tv, part);
			tv_probe(tv, "backlight");
		}

		/* Deferred probing alone has finished the job. */
		sleep_ms(1000);
		ASSERT_TRUE(tv_is_bound(tv, "display"));
		EXPECT_EQ(0, tv_edges(tv, NULL, -1, since));

		ASSERT_TRUE(tv_bind_all(tv));
		ASSERT_TRUE(tv_comes_on(tv));
	}
}

TV_TEST(order, a_missing_supplier_is_named)
{
	const char *supplier = tv->lamps ? "pwm" : "backlight";
	const char *entry = formatted("%s:panel\t", tv->board);
	const char *line;

	ASSERT_TRUE(tv_remove(tv, "pwm"));
	tv_probe(tv, "panel");

	line = strstr(read_file("/sys/kernel/debug/devices_deferred"), entry);
	ASSERT_NE(NULL, line);
	EXPECT_NE(NULL, memmem(line, strcspn(line, "\n"), supplier, strlen(supplier)));
}

TEST_HARNESS_MAIN
