/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Fixtures whose variants are boards of the bench. Every test ends with a
 * check of the pins, the regulators' counts and the kernel's log.
 */

#ifndef FIXTURE_H
#define FIXTURE_H

#include "kselftest_harness.h"

#include "tv.h"

/* The test's process has one TV. */
static struct tv tested_tv, *const tv = &tested_tv;

static inline void start_test(struct __test_metadata *_metadata, const char *board,
			      bool (*start)(struct tv *tv))
{
	if (!tv_find(tv, board))
		SKIP(return, "needs the bench's %s; on a board, run real_board", board);

	ASSERT_TRUE(start(tv));
}

#define TV_FIXTURE(start, name...)						\
	static bool (*const name##_start)(struct tv *tv) = start;		\
	FIXTURE(name) {};							\
	FIXTURE_SETUP(name) { start_test(_metadata, (void *)variant, name##_start); }	\
	FIXTURE_TEARDOWN(name) { EXPECT_TRUE(tv_finish(tv)); }

static inline void add_variant(struct __fixture_metadata *fixture, const char *board)
{
	struct __fixture_variant_metadata *variant = calloc(1, sizeof(*variant));

	variant->name = board;
	variant->data = board;
	__register_fixture_variant(fixture, variant);
}

/* Each board is a variant. The bench reads the boards to build from this section. */
#define FIXTURE_ON(start, name, boards...)							\
	TV_FIXTURE(start, name)									\
	static const char name##_boards[][48] __attribute__((section("tv_boards"))) = { boards };\
	static void __attribute__((constructor)) name##_add_variants(void)			\
	{											\
		for (size_t i = 0; i < ARRAY_SIZE(name##_boards); i++)				\
			add_variant(&_##name##_fixture_object, name##_boards[i]);		\
	}

#define BENCH_FIXTURE(name, boards...)		FIXTURE_ON(tv_start, name, boards)
#define UNPROBED_FIXTURE(name, boards...)	FIXTURE_ON(tv_start_unprobed, name, boards)

/* Lists of boards, each with the same changes, such as "+biased". */
#define WITH_LAMPS(with...)	"lc470wuf" with, "lc420wue" with, "lc370wue" with, "lc320wun" with
#define BEHIND_TRANSMITTER(with...)	"v470h2" with, WITH_LAMPS(with)
#define DIRECT_WITH_LAMPS(with...) \
	"lc420wue-direct" with, "lc370wue-direct" with, "lc320wun-direct" with
#define DIRECT(with...)		"v470h2-direct" with, DIRECT_WITH_LAMPS(with)
#define ALL(with...)		"v470h2" with, WITH_LAMPS(with), DIRECT(with)

#define SEQUENCE_RULES "supply-to-lvds,lvds-to-light,light-to-lvds-off,lvds-to-supply-off," \
		       "off-time,unpowered-input"

/* The limits are seconds of the guest's time. */
#define TV_TEST(fixture, name)		TEST_F_TIMEOUT(fixture, name, 900)
#define LONG_TV_TEST(fixture, name)	TEST_F_TIMEOUT(fixture, name, 30 * 24 * 3600)

/* For tests that differ only in one function's arguments. The struct takes the semicolon. */
#define PARAM_TV_TEST(fixture, name, function, args...) \
	TV_TEST(fixture, name) { function(_metadata, args); } struct __test_metadata

#define ASSERT_OK(result)	ASSERT_EQ(0, result)
#define EXPECT_OK(result)	EXPECT_EQ(0, result)

#define EXPECT_NEAR(expected, seen, tolerance) do {		\
	int64_t difference = (int64_t)(seen) - (expected);	\
								\
	EXPECT_GE(tolerance, llabs(difference));		\
} while (0)

#endif
