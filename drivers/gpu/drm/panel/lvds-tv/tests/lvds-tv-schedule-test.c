// SPDX-License-Identifier: GPL-2.0

#include "../io/schedule.h"
#include "lvds-tv-test.h"

#define MS(n) ((n) * (s64)NSEC_PER_MSEC)
#define US(n) ((n) * (s64)NSEC_PER_USEC)

static struct lvds_tv_schedule *lvds_tv_test_schedule(struct kunit *test, const char *model,
						      u32 discharge_ms)
{
	struct lvds_tv_schedule *schedule = kunit_kzalloc(test, sizeof(*schedule), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, schedule);
	lvds_tv_schedule_init(schedule, NULL, lvds_tv_test_desc(test, model), NULL, discharge_ms);
	lvds_tv_schedule_plan(schedule);

	return schedule;
}

static void lvds_tv_test_mark(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge, ktime_t at)
{
	lvds_tv_schedule_mark(schedule, edge, at, at);
}

static void lvds_tv_test_no_edge_no_wait(struct kunit *test)
{
	struct lvds_tv_schedule *schedule = lvds_tv_test_schedule(test, "lc470wuf", 0);

	for (int edge = 0; edge < LVDS_TV_NUM_EDGES; edge++)
		KUNIT_EXPECT_EQ(test, lvds_tv_schedule_deadline(schedule, edge), 0);
}

static void lvds_tv_test_discharge_adds_to_off_time(struct kunit *test)
{
	struct lvds_tv_schedule *schedule = lvds_tv_test_schedule(test, "lc470wuf", 300);

	lvds_tv_test_mark(schedule, LVDS_TV_SUPPLY_OFF, MS(50));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_deadline(schedule, LVDS_TV_SUPPLY_ON), US(2352300));
}

static void lvds_tv_test_waits_overlap(struct kunit *test)
{
	struct lvds_tv_schedule *schedule = lvds_tv_test_schedule(test, "lc420wue", 0);

	lvds_tv_test_mark(schedule, LVDS_TV_LVDS_OFF, MS(10));
	lvds_tv_test_mark(schedule, LVDS_TV_OPTIONS_OFF, MS(12));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_deadline(schedule, LVDS_TV_SUPPLY_OFF), US(112100));

	lvds_tv_test_mark(schedule, LVDS_TV_LVDS_OFF, MS(15));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_deadline(schedule, LVDS_TV_SUPPLY_OFF), US(115100));
}

static void lvds_tv_test_overrun(struct kunit *test)
{
	struct lvds_tv_schedule *schedule = lvds_tv_test_schedule(test, "v470h2", 0);
	enum lvds_tv_interval t2 = LVDS_TV_SUPPLY_TO_LVDS;

	/* A maximum of 50 ms counts from the earliest time, and has 0.1 % to spare. */
	lvds_tv_schedule_mark(schedule, LVDS_TV_SUPPLY_ON, MS(100), MS(140));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_overrun(schedule, t2, US(149950)), 0);
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_overrun(schedule, t2, US(149951)), US(49951));

	/* LVDS may restart at any time. */
	lvds_tv_test_mark(schedule, LVDS_TV_LVDS_ON, MS(145));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_overrun(schedule, t2, MS(900)), 0);
}

static void lvds_tv_test_minimum_counts_from_the_latest(struct kunit *test)
{
	struct lvds_tv_schedule *schedule = lvds_tv_test_schedule(test, "lc470wuf", 0);

	lvds_tv_schedule_mark(schedule, LVDS_TV_LVDS_ON, MS(100), MS(140));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_deadline(schedule, LVDS_TV_LIGHT_ON), US(340200));
}

static void lvds_tv_test_only_the_first_edge_is_measured(struct kunit *test)
{
	struct lvds_tv_schedule *schedule = lvds_tv_test_schedule(test, "lc470wuf", 0);

	KUNIT_EXPECT_LT(test, lvds_tv_schedule_measured(schedule, LVDS_TV_LVDS_TO_LIGHT), 0);

	lvds_tv_test_mark(schedule, LVDS_TV_LVDS_ON, MS(100));
	lvds_tv_test_mark(schedule, LVDS_TV_LIGHT_ON, MS(301));
	lvds_tv_test_mark(schedule, LVDS_TV_LIGHT_ON, MS(9000));
	KUNIT_EXPECT_EQ(test, lvds_tv_schedule_measured(schedule, LVDS_TV_LVDS_TO_LIGHT), MS(201));
}

static struct kunit_case lvds_tv_schedule_cases[] = {
	KUNIT_CASE(lvds_tv_test_no_edge_no_wait),
	KUNIT_CASE(lvds_tv_test_discharge_adds_to_off_time),
	KUNIT_CASE(lvds_tv_test_waits_overlap),
	KUNIT_CASE(lvds_tv_test_overrun),
	KUNIT_CASE(lvds_tv_test_minimum_counts_from_the_latest),
	KUNIT_CASE(lvds_tv_test_only_the_first_edge_is_measured),
	{ }
};

static struct kunit_suite lvds_tv_schedule_suite = {
	.name = "lvds_tv_schedule",
	.test_cases = lvds_tv_schedule_cases,
};

kunit_test_suite(lvds_tv_schedule_suite);
