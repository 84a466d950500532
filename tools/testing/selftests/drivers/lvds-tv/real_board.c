// SPDX-License-Identifier: GPL-2.0
/*
 * The tests for a real board, with any panel. Each goes on from where the last one left
 * the panel, which spares the lamps: they strike once, and then once for each mode. So
 * this does not use the harness, which gives each test a process and a fresh start.
 */

#include <signal.h>
#include <syslog.h>

#include "kselftest.h"

#include "lib/tv.h"

#define PANELS		"/sys/bus/platform/drivers/panel-lvds-tv"
#define CAPTURE_LINE	"\n  ok       capture "
#define TIMEOUT_MS	30000
#define POLL_MS		200

static struct tv tested_tv = { .card = -1, .record = "/tmp/lvds-tv-XXXXXX" };
static struct tv *const tv = &tested_tv;
static char output[256 * 1024], check[4096];
static int max_level, old_level, old_blank;
static const char *skipped;
static sig_atomic_t interrupted;

#define skip(why)	(skipped = (why), true)
#define expect(truth)	((truth) || complain("%s: expected %s", __func__, #truth))

/* Leaves a command's output in output[]. */
static bool run(const char *command, const char *more)
{
	char line[sizeof(check) + 64];
	FILE *pipe;

	snprintf(line, sizeof(line), "%s %s 2>&1", command, more);
	pipe = popen(line, "r");
	output[pipe ? fread(output, 1, sizeof(output) - 1, pipe) : 0] = '\0';

	return pipe && !pclose(pipe);
}

static void show_output(void)
{
	for (const char *line = strtok(output, "\n"); line; line = strtok(NULL, "\n"))
		ksft_print_msg("%s\n", line);
}

static bool set_backlight(const char *file, int value)
{
	return !*tv->backlight || write_file(formatted("%d", value), "%s/%s", tv->backlight, file);
}

/* A signal that has never risen is not in the record. */
static bool becomes(const char *signal, bool high)
{
	for (int ms = 0; ms < TIMEOUT_MS && !interrupted && trace_to_record(tv); ms += POLL_MS) {
		if ((tv_level(tv, signal) > 0) == high &&
		    strcmp(tv_attribute(tv, "lamp_state"), "striking"))
			return true;
		sleep_ms(POLL_MS);
	}

	return complain("%s did not go %s", signal, high ? "high" : "low");
}

static int edges(void)
{
	sleep_ms(POLL_MS);

	return trace_to_record(tv) ? tv_edges(tv, NULL, -1, 0) : -1;
}

/* The board's pixel clock may miss the mode's a little. */
static bool shows(const drmModeModeInfo *mode)
{
	double rate;

	if (!expect(!tv_commit(tv, mode, true, 0)) || !becomes("light", true))
		return false;
	rate = 1e3 * tv_value(tv, "mode", 0) / tv_value(tv, "mode", 2) / tv_value(tv, "mode", 4);

	return expect(rate > mode->vrefresh - 1 && rate < mode->vrefresh + 1);
}

/* Since the last call, or since the boot. */
static bool drivers_logged_no_warning(void)
{
	const char *message;
	bool quiet = true;
	int level;

	while ((message = next_message(tv->kmsg, &level)))
		if (level <= LOG_WARNING &&
		    (strstr(message, "panel-lvds-tv ") == message ||
		     strstr(message, "thc63lvd103 ") == message))
			quiet = complain("%s", message);

	return expect(errno == EAGAIN) && quiet;
}

static bool is_connected_and_has_a_size(void)
{
	drmModeConnector *connector = drmModeGetConnector(tv->card, tv->connector);

	return expect(connector && connector->connection == DRM_MODE_CONNECTED) &&
	       expect(connector->mmWidth && connector->mmHeight);
}

static bool every_mode_passes_the_atomic_check(void)
{
	for (int i = 0; i < tv->num_modes; i++)
		if (!expect(!tv_commit(tv, &tv->modes[i], true, DRM_MODE_ATOMIC_TEST_ONLY)))
			return false;

	return true;
}

static bool prefers_one_mode(void)
{
	for (int i = 0; i < tv->num_modes; i++)
		if (!expect(!i == !!(tv->modes[i].type & DRM_MODE_TYPE_PREFERRED)))
			return false;

	return true;
}

static bool edid_holds_the_preferred_mode(void)
{
	drmModePropertyBlobRes *edid =
		drmModeGetPropertyBlob(tv->card, tv_connector_property(tv, "EDID"));
	const drmModeModeInfo *mode = tv->modes;
	const uint8_t *timing;
	uint8_t sum = 0;

	if (mode->clock < 10000 || mode->clock > 655350)
		return skip("an EDID cannot hold this pixel clock");
	if (!expect(edid && edid->length >= 128))
		return false;

	for (int i = 0; i < 128; i++)
		sum += ((uint8_t *)edid->data)[i];
	timing = edid->data + 54;

	return expect(!sum) && expect((timing[0] | timing[1] << 8) == (mode->clock + 5) / 10) &&
	       expect((timing[2] | timing[4] >> 4 << 8) == mode->hdisplay) &&
	       expect((timing[5] | timing[7] >> 4 << 8) == mode->vdisplay);
}

static bool comes_on(void)
{
	return set_backlight("brightness", (max_level + 1) / 2) && shows(tv->modes);
}

static bool doctor_finds_no_problem(void)
{
	return run("lvds-tv doctor", tv->board) || (show_output(), false);
}

static bool a_flip_moves_no_pin(void)
{
	int before = edges();

	return expect(!tv_flip(tv)) && expect(before > 0 && edges() == before);
}

static bool the_same_mode_again_moves_no_pin(void)
{
	int before = edges();

	return expect(!tv_on(tv)) && expect(before > 0 && edges() == before);
}

/* Another driver's table of levels may fall. */
static bool duty_follows_the_brightness(void)
{
	const int levels[] = { 1, (max_level + 1) / 2, max_level };
	const char *pwm = tv->lamps ? "pwm" : "dimming";
	int64_t high, before = -1;

	if (max_level < 3 || (!tv->lamps && tv_level(tv, pwm) < 0))
		return skip("no PWM dims this backlight");

	for (int i = 0; i < 3; i++, before = high) {
		if (!set_backlight("brightness", levels[i]) || edges() < 0)
			return false;
		high = tv_value(tv, pwm, 1);
		if (!expect(tv->lamps ? high > before : high != before))
			return false;
	}

	return true;
}

static bool brightness_0_leaves_lvds_on(void)
{
	if (!tv->lamps)
		return skip("the node has no pwms");

	return set_backlight("brightness", 0) && becomes("light", false) && becomes("lvds", true);
}

static bool goes_off(void)
{
	return expect(!tv_off(tv)) && becomes("light", false) && becomes("lvds", false) &&
	       becomes("supply", false) && becomes("inverter-supply", false);
}

static bool brightness_moves_no_pin_while_off(void)
{
	int before = edges();

	if (!*tv->backlight)
		return skip("there is no backlight device");

	return set_backlight("brightness", (max_level + 1) / 2) && expect(edges() == before);
}

/* It stops at a broken rule, so that a faulty sequence is not repeated. */
static bool shows_every_mode(void)
{
	for (int i = 0; i < tv->num_modes; i++)
		if (!shows(&tv->modes[i]) || !expect(run(check, "")))
			return false;

	return true;
}

static bool is_dark_in_a_suspend(void)
{
	int before = tv_edges(tv, "light", 0, 0);

	if (!getenv("LVDS_TV_SUSPEND"))
		return skip("set LVDS_TV_SUSPEND=1 if rtc0 can wake this board");

	return tv_suspend(10) && becomes("light", true) &&
	       expect(tv_edges(tv, "light", 0, 0) == before + 1);
}

static bool whole_trace_breaks_no_rule(void)
{
	bool kept = goes_off();

	trace_show_sources();
	kept &= run(check, "");
	show_output();

	return kept;
}

/* Only a rule that the panel does not have, or an @optional one, may go unjudged. */
static bool keeps(const char *rule, bool optional)
{
	char verdict[32], reason[256] = "";
	const char *entry;

	run(check, "--json");
	entry = strstr(output, formatted("\"%s\": {", rule));
	if (!entry || sscanf(entry, "%*s {\"verdict\": \"%31[^\"]\", \"reason\": \"%255[^\"]",
			     verdict, reason) < 1)
		return complain("lvds-tv check gave no verdict on %s", rule);

	if (!strcmp(verdict, "not applicable") || (optional && !strcmp(verdict, "not judged")))
		return skip(strdup(reason));

	return !strcmp(verdict, "kept") || complain("%s is %s. %s", rule, verdict, reason);
}

#define TEST(function)	{ #function, function }

static const struct {
	const char *name;		/* of a rule, if there is no function */
	bool (*function)(void);
	bool optional;
} tests[] = {
	{ "probe_logged_no_warning", drivers_logged_no_warning },
	TEST(is_connected_and_has_a_size), TEST(prefers_one_mode),
	TEST(every_mode_passes_the_atomic_check), TEST(edid_holds_the_preferred_mode),
	TEST(comes_on), TEST(doctor_finds_no_problem),
	TEST(a_flip_moves_no_pin), TEST(the_same_mode_again_moves_no_pin),
	TEST(duty_follows_the_brightness), TEST(brightness_0_leaves_lvds_on),
	TEST(goes_off), TEST(brightness_moves_no_pin_while_off),
	TEST(shows_every_mode), TEST(is_dark_in_a_suspend), TEST(whole_trace_breaks_no_rule),
	{ "mode-limits" }, { "supply-to-lvds" }, { "lvds-to-light" }, { "light-to-lvds-off" },
	{ "lvds-to-supply-off" }, { "off-time" }, { "unpowered-input" },
	{ "strike-hold", .optional = true }, { "duty-range", .optional = true },
	{ "burst-rate", .optional = true },
	TEST(drivers_logged_no_warning),
};

static void restore(void)
{
	set_backlight("brightness", old_level);
	if (tv->lamps)
		set_backlight("bl_power", old_blank);
	trace_stop();
	unlink(tv->record);
}

static void interrupt(int signal)
{
	interrupted = true;
}

/* Another driver's backlight is found by the link that the panel's driver makes to it. */
static void find_panel(void)
{
	const char *command;

	if (!find_file(tv->panel, PANELS "/*/of_node"))
		ksft_exit_skip("no panel is bound to panel-lvds-tv: run lvds-tv doctor\n");
	*strrchr(tv->panel, '/') = '\0';
	tv->board = strrchr(tv->panel, '/') + 1;
	tv->lamps = tv_has(tv, "pwms");
	find_file(tv->backlight, "%s/%sbacklight/*", tv->panel,
		  tv->lamps ? "" : "supplier:*/supplier/");

	if (geteuid())
		ksft_exit_skip("run this as root\n");
	if (!find_file(NULL, TRACING "/events/lvds_tv"))
		ksft_exit_skip("no tracing: enable CONFIG_FTRACE and %s, and mount tracefs on %s\n",
			       "CONFIG_ENABLE_DEFAULT_TRACERS", TRACING);
	if (!run("test $(ls -d /sys/class/drm/*-LVDS-* | wc -l) -le 1", ""))
		ksft_exit_skip("there are several LVDS connectors: disable the others\n");

	/* The doctor knows the limits, and what the tree says of the board. */
	run("lvds-tv doctor", tv->board);
	command = strstr(output, CAPTURE_LINE);
	if (!command)
		ksft_exit_skip("lvds-tv is not in PATH, or knows no limits for this panel\n");
	command += strlen(CAPTURE_LINE);
	close(mkstemp(tv->record));
	snprintf(check, sizeof(check), "%.*s %.64s",
		 (int)(strcspn(command, "\n") - strlen(" CAPTURE")), command, tv->record);
	tv->transmitter = strstr(check, " --lvds-lock-us ");
}

int main(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	const int count = sizeof(tests) / sizeof(*tests);

	setlinebuf(stdout);
	ksft_print_header();
	find_panel();

	tv->kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	max_level = tv_backlight(tv, "max_brightness");
	old_level = tv_backlight(tv, "brightness");
	old_blank = tv_backlight(tv, "bl_power");
	atexit(restore);
	for (int i = 0; i < sizeof(signals) / sizeof(*signals); i++)
		signal(signals[i], interrupt);

	/* Only a commit ends a boot splash. NTP steers "boot"; "mono_raw" stops in a suspend. */
	if (!tv_open_card(tv) || !set_backlight("brightness", 0) ||
	    (tv->lamps && !set_backlight("bl_power", 0)) || !expect(!tv_on(tv) && !tv_off(tv)) ||
	    !expect(trace_start(getenv("LVDS_TV_SUSPEND") ? "boot" : "mono_raw")))
		ksft_exit_fail_msg("cannot take the display: run lvds-tv doctor\n");

	ksft_set_plan(count);
	for (int i = 0; i < count && !interrupted; i++) {
		const char *name = tests[i].name;

		skipped = NULL;
		if (!(tests[i].function ? tests[i].function() : keeps(name, tests[i].optional)))
			ksft_test_result_fail("%s\n", name);
		else if (skipped)
			ksft_test_result_skip("%s: %s\n", name, skipped);
		else
			ksft_test_result_pass("%s\n", name);
	}

	ksft_print_cnts();

	return ksft_get_fail_cnt() || interrupted ? KSFT_FAIL : KSFT_PASS;
}
