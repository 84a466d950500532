// SPDX-License-Identifier: GPL-2.0
/* A row of the table of encoders in words, for the doctor, make try and the manual. */
#include <stdio.h>

#include "checks.h"
#include "encoders.h"

static const char *release_name(unsigned int release)
{
	return pool_printf("%u.%u", release / RELEASE(1, 0), release % RELEASE(1, 0));
}

const char *defect_releases(const struct defect *defect)
{
	if (!defect->last)
		return "";

	return pool_printf(" %s Linux %s", defect->first ? "in" : "up to",
			   release_name(defect->last));
}

static void __attribute__((format(printf, 2, 3))) add(const char **text, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	*text = pool_printf("%s%s%s", *text, **text ? " " : "", pool_vprintf(format, args));
	va_end(args);
}

static const char *describe_defects(const struct encoder *encoder)
{
	const char *text = "";

	for (const struct defect *const *each = encoder->defects; *each; each++) {
		const struct defect *defect = *each;

		add(&text, "%s%s: it %s.",
		    defect->only_if_switched ? "Needs an always-on supply" : "Cannot work",
		    defect_releases(defect), defect->text);
		if (defect->fixed_in)
			add(&text, "Works in %s.", release_name(defect->fixed_in));
		else if (defect->first)
			add(&text, "Earlier releases work.");
	}

	if (encoder->doubt)
		add(&text, "May work: it %s.", encoder->doubt);

	return *text ? text : "Works.";
}

static void describe_clocks(const char **text, const struct encoder *encoder)
{
	double min = encoder->min_clock_khz / 1000.0, one = encoder->max_one_link_khz / 1000.0;
	double forced = encoder->forced_link_khz / 1000.0;

	if (forced)
		add(text, "It forces %g MHz, or with two links also %g.", forced, 2 * forced);
	if (encoder->max_clock_khz)
		add(text, "It %s %s to %.4g MHz%s.",
		    encoder->clamps_clock ? "silently clamps to" : "takes",
		    min ? pool_printf("%g", min) : "up", encoder->max_clock_khz / 1000.0,
		    one ? pool_printf(", or %g on one link", one) : "");
}

static void describe_limits(const char **text, const struct encoder *encoder)
{
	if (encoder->mappings)
		add(text, "It sends %s.", encoder->mappings);
	if (encoder->own_mapping)
		add(text, "Its fsl,data-mapping overrides the panel's.");
	describe_clocks(text, encoder);
	if (encoder->note)
		add(text, "%s", encoder->note);
	if (encoder->max_porch)
		add(text, "Porches reach %u%s.", encoder->max_porch,
		    encoder->links > 1 ? ", horizontally for each link" : "");
	if (encoder->max_sync)
		add(text, "Syncs reach %u.", encoder->max_sync);
	if (encoder->start_ms)
		add(text, "It starts in %u ms%s.", encoder->start_ms,
		    encoder->stop_ms ? pool_printf(" and stops in %u", encoder->stop_ms) : "");
	if (encoder->fixed_order)
		add(text, "It cannot swap links.");
	if (encoder->loses_rotation_before)
		add(text, "It loses rotation%s.", encoder->loses_rotation_before == NEVER ? "" :
		    pool_printf(" before %s", release_name(encoder->loses_rotation_before)));
}

static void describe_needs(const char **text, const struct encoder *encoder)
{
	const char *property = encoder_dual_setting(encoder);

	if (encoder->one_clock)
		add(text, "Set pixel-clock-hz.");
	if (property || encoder->one_endpoint)
		add(text, "Two links need %s%s%s.", property ?: "",
		    property && encoder->one_endpoint ? " and " : "",
		    encoder->one_endpoint ? "lvds-links" : "");
	if (encoder->stops_splash || encoder->stops_splash_by_pin)
		add(text, "%s splash needs lvds-no-handover.",
		    encoder->stops_splash ? "A" : "With powerdown-gpios, a");
}

const char *encoder_verdict(const struct encoder *encoder)
{
	const char *text = describe_defects(encoder);

	describe_limits(&text, encoder);
	describe_needs(&text, encoder);

	return text;
}

static const char *describe_fixes(const struct encoder *encoder)
{
	const char *text = "";

	for (const struct defect *const *defect = encoder->defects; *defect; defect++)
		if ((*defect)->fix)
			add(&text, "Upstream fix: %s.", (*defect)->fix);

	return *text ? text : NULL;
}

static void print_json(const struct encoder *encoder)
{
	put_member("{", "name", encoder->name);
	fputs(", \"compatibles\": [", stdout);
	for (const char *const *pattern = encoder->compatibles; *pattern; pattern++)
		printf("%s\"%s\"", pattern == encoder->compatibles ? "" : ", ", *pattern);
	printf("], \"links\": %u", encoder->links);
	put_member(", ", "tried", encoder->run ? "run" : "read");
	put_member(", ", "kernel", encoder->kernel);
	put_member(", ", "verdict", encoder_verdict(encoder));
	put_member(", ", "fix", describe_fixes(encoder));
	putchar('}');
}

static void print_text(const struct encoder *encoder)
{
	const char *fixes = describe_fixes(encoder);

	printf("%s, %s kernel", encoder->name, encoder->kernel ?: "mainline");
	if (encoder->links)
		printf(", %u link%s", encoder->links, encoder->links > 1 ? "s" : "");
	printf(", driver %s\n  %s\n", encoder->run ? "run on the virtual board" : "only read",
	       encoder_verdict(encoder));
	if (fixes)
		printf("  %s\n", fixes);
}

bool encoders_print(const char *compatible, bool json)
{
	bool all = same(compatible, "all"), found = false;

	if (json)
		fputs("{\"encoders\": [", stdout);

	for (const struct encoder *encoder = encoders; encoder->name; encoder++) {
		if (!all && !encoder_matches(encoder, compatible))
			continue;

		if (json) {
			fputs(found ? ",\n  " : "\n  ", stdout);
			print_json(encoder);
		} else {
			print_text(encoder);
		}
		found = true;

		/* Only a vendor's row leaves its compatible to a later row as well. */
		if (!all && !encoder->is_vendors)
			break;
	}

	if (json)
		puts("\n]}");
	else if (!found)
		puts("The table of encoders has no row for that compatible.");

	return found;
}
