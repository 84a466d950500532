/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One TV under test. A function that returns bool explains a false result on
 * standard error.
 */

#ifndef TV_H
#define TV_H

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#define BENCH		"/sys/kernel/debug/lvds-tv-bench"
#define TRACING		"/sys/kernel/tracing"
#define NS_PER_MS	1000000LL
#define MS_PER_MINUTE	60000
#define MAX_MODES	12
#define PLL_LOCK_MS	10
/* The most that chrony slews the clock by. */
#define FULL_SLEW_PPM	83300

#define __printf(a, b) __attribute__((format(printf, a, b)))
#define complain(format, ...) (fprintf(stderr, "# " format "\n", ##__VA_ARGS__), false)

struct model_mode {
	uint32_t clock_khz, htotal, vtotal;
	unsigned int bursts_per_frame;
	bool odsel;
};

/* What the datasheet says that a test should see. */
struct model {
	const char *name;
	const char *limits;		/* for the checker, if it does not know the panel */
	uint32_t width_mm, height_mm, links;
	struct model_mode modes[MAX_MODES];
	int num_modes;
	int lvds_to_light_ms, off_time_ms;
	int floor_percent, top_percent, strike_ms;
	bool has_odsel, has_inverter, may_stay_powered;
};

struct text {
	char chars[PATH_MAX];
};

struct edge {
	int64_t time;
	char text[64];
};

struct known_property {
	uint32_t object;
	const char *name;
	uint32_t id;
};

struct tv {
	const struct model *model;
	const char *board;
	char panel[PATH_MAX];		/* its folder in sysfs */
	char backlight[PATH_MAX];	/* empty if there is none */
	char record[PATH_MAX];
	bool bench;
	bool transmitter;
	bool lamps;
	bool slewed;
	bool needs_rebind;		/* the next test needs freshly bound drivers */
	int64_t probed;			/* when tv_take_over() began */

	int card;
	uint32_t connector, crtc, plane, framebuffer;
	struct known_property properties[16];
	drmModeModeInfo modes[MAX_MODES];
	int num_modes;

	int kmsg;
	bool any_log;			/* the kernel's log is not checked at the end */
	/* For the final check: rules that the test must exercise, and rules that cannot hold. */
	const char *require, *ignore;
	const char *limits;		/* besides the model's */
	bool with_margin;		/* the rules must hold with 0.1 % to spare */
};

/* models.c */
const struct model *model_of_board(const char *board);

/* files.c; a formatted text lasts until the end of the caller's block */
__printf(2, 3) const char *format_into(struct text *text, const char *format, ...);
bool write_path(const char *text, const char *path);
const char *read_path(const char *path);
bool find_path(char *found, const char *pattern);

#define formatted(format...)		format_into(&(struct text){ }, format)
#define write_file(text, path...)	write_path(text, formatted(path))
#define read_file(path...)		read_path(formatted(path))
#define find_file(found, pattern...)	find_path(found, formatted(pattern))

/* clock.c */
int64_t clock_ns(clockid_t clock);
int64_t now_ns(void);
void sleep_ms(int64_t ms);
bool tv_slew(struct tv *tv, int ppm);

/* board.c */
#define tv_control(tv, command...) write_file(formatted(command), BENCH "/%s/control", (tv)->board)
bool tv_find(struct tv *tv, const char *board);
bool tv_start_unprobed(struct tv *tv);
bool tv_start(struct tv *tv);
bool tv_finish(struct tv *tv);
bool tv_has(struct tv *tv, const char *property);
const char *tv_debugfs(struct tv *tv);
bool tv_suspend(int seconds);
void tv_outwait_supply_sweep(void);

/* bootloader.c; the first needs the supplies of "+flaky" */
bool tv_boot_power(struct tv *tv);
bool tv_boot_signal(struct tv *tv);
bool tv_boot_light(struct tv *tv);
bool tv_boot_splash(struct tv *tv);

/* devices.c */
bool tv_is_bound(struct tv *tv, const char *part);
bool tv_unbind(struct tv *tv, const char *part);
bool tv_remove(struct tv *tv, const char *part);
bool tv_hold(struct tv *tv, const char *part, bool held);
void tv_probe(struct tv *tv, const char *part);
bool tv_bind_all(struct tv *tv);
bool tv_take_over(struct tv *tv);
bool tv_rebind(struct tv *tv, const char *part);

/* light.c */
bool tv_set_level(struct tv *tv, int level);
bool tv_set_blank(struct tv *tv, bool blank);
bool tv_set_deep(struct tv *tv, bool deep);
int tv_backlight(struct tv *tv, const char *file);
const char *tv_attribute(struct tv *tv, const char *file);
int tv_watch(struct tv *tv, const char *file);
bool tv_woken(int watch, int timeout_ms);

/* kms.c; a commit returns 0 or a negative errno */
bool tv_open_card(struct tv *tv);
bool tv_probe_modes(struct tv *tv);
void tv_close_card(struct tv *tv);
bool tv_use_format(struct tv *tv, uint32_t format);
int tv_commit(struct tv *tv, const drmModeModeInfo *mode, bool active, uint32_t flags);
int tv_on(struct tv *tv);
int tv_off(struct tv *tv);
int tv_flip(struct tv *tv);
bool tv_shows(struct tv *tv, int mode);
bool tv_goes_off(struct tv *tv);
int64_t tv_connector_property(struct tv *tv, const char *name);
drmModeModeInfo make_mode(uint32_t clock_khz, uint32_t htotal, uint32_t vtotal);

#define tv_comes_on(tv)	tv_shows(tv, 0)

/* record.c; a NULL signal is any pin, and a negative level either edge */
int64_t tv_value(struct tv *tv, const char *signal, int index);
int tv_level(struct tv *tv, const char *signal);
int tv_edges(struct tv *tv, const char *signal, int level, int64_t since);
int64_t tv_last_edge(struct tv *tv, const char *signal, int level);
int64_t tv_between(struct tv *tv, const char *from, int from_level, const char *to, int to_level);
int tv_list_edges(struct tv *tv, struct edge *edges, int room);
const char *tv_failed_part(struct tv *tv, int64_t since);
int tv_duty_ppm(struct tv *tv);
bool tv_is_lit(struct tv *tv);
bool tv_is_off(struct tv *tv);
bool tv_judge(struct tv *tv);
bool tv_judge_file(struct tv *tv, const char *path);

/* trace.c */
bool trace_start(const char *clock);
void trace_stop(void);
bool trace_to_record(struct tv *tv);
void trace_show_sources(void);

/* uevent.c */
bool tv_catch_uevents(void);
bool tv_release_uevents(void);
/* The values that a variable had in the change events since the last call, joined by spaces. */
const char *tv_backlight_uevents(struct tv *tv, const char *variable);

/* klog.c; all look at the messages since the last call */
const char *next_message(int kmsg, int *level);
bool tv_logged_once(struct tv *tv, const char *text);
bool tv_logged_failure(struct tv *tv, const char *part);
bool tv_logged_nothing(struct tv *tv);

#endif
