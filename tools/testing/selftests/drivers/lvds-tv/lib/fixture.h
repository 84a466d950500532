/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Fixtures whose variants are boards. On the bench, every test ends with a
 * verdict on the pins, the regulators' counts and the kernel's log.
 */

#ifndef FIXTURE_H
#define FIXTURE_H

#include "kselftest_harness.h"

#include "tv.h"

/* The test's process has one TV. */
static struct tv tested_tv, *const tv = &tested_tv;

static inline void start_test(struct __test_metadata *_metadata, const char *board, bool anywhere)
{
	if (!tv_find(tv, board))
		SKIP(return, "this machine has no %s", board);
	if (!tv->bench && !anywhere)
		SKIP(return, "needs the bench's pin record");

	ASSERT_TRUE(tv_start(tv));
}

#define TV_FIXTURE(name, anywhere)							\
	FIXTURE(name) {};								\
	FIXTURE_VARIANT(name) { const char *board; };					\
	FIXTURE_SETUP(name) { start_test(_metadata, variant->board, anywhere); }	\
	FIXTURE_TEARDOWN(name) { EXPECT_TRUE(tv_finish(tv)); }

#define BENCH_FIXTURE(name)	TV_FIXTURE(name, false)
#define ANYWHERE_FIXTURE(name)	TV_FIXTURE(name, true)

/* The bench reads the boards to build from this section of the program. */
#define BOARD(fixture, id, name)							\
	static const char fixture##_##id##_board[]					\
		__attribute__((section("tv_boards"))) = name;				\
	FIXTURE_VARIANT_ADD(fixture, id) { .board = fixture##_##id##_board }

#define LAMP_BOARDS(fixture, with)				\
	BOARD(fixture, lc470wuf, "lc470wuf" with);		\
	BOARD(fixture, lc420wue, "lc420wue" with);		\
	BOARD(fixture, lc370wue, "lc370wue" with);		\
	BOARD(fixture, lc320wun, "lc320wun" with)

#define DIRECT_LAMP_BOARDS(fixture, with)				\
	BOARD(fixture, lc420wue_direct, "lc420wue-direct" with);	\
	BOARD(fixture, lc370wue_direct, "lc370wue-direct" with);	\
	BOARD(fixture, lc320wun_direct, "lc320wun-direct" with)

#define TRANSMITTER_BOARDS(fixture, with) \
	LAMP_BOARDS(fixture, with); BOARD(fixture, v470h2, "v470h2" with)

#define DIRECT_BOARDS(fixture, with) \
	DIRECT_LAMP_BOARDS(fixture, with); BOARD(fixture, v470h2_direct, "v470h2-direct" with)

#define ALL_BOARDS(fixture, with) \
	TRANSMITTER_BOARDS(fixture, with); DIRECT_BOARDS(fixture, with)

/* The limits are seconds of the guest's time. */
#define TV_TEST(fixture, name)		TEST_F_TIMEOUT(fixture, name, 900)
#define LONG_TV_TEST(fixture, name)	TEST_F_TIMEOUT(fixture, name, 30 * 24 * 3600)

#define ASSERT_OK(result)	ASSERT_EQ(0, result)
#define EXPECT_OK(result)	EXPECT_EQ(0, result)

#define EXPECT_NEAR(expected, seen, tolerance) do {		\
	int64_t difference = (int64_t)(seen) - (expected);	\
								\
	EXPECT_GE(tolerance, llabs(difference));		\
} while (0)

#endif
