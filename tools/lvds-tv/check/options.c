// SPDX-License-Identifier: GPL-2.0
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/read/parse.h"
#include "check/read/read.h"
#include "check/report/report.h"

#define HELP_COLUMNS 78
#define USUAL_FILTER_NS (100 * NS_PER_US)
#define LONGEST_FILTER_NS (10 * NS_PER_MS)
/* A level is unknown within this part of a single threshold, on either side. */
#define THRESHOLD_MARGIN 0.1f
/* Totals that let a mode hold a bare refresh rate, to five decimals. */
#define RATE_ONLY_TOTAL 10000

/* Options go by a letter, or by OPT_BOARD plus an enum board_key. These take a list. */
#define LIST_OPTIONS "lrimuxet"
#define OPT_BOARD 256

static const char usage[] =
	"Usage: lvds-tv check --panel NAME [OPTION]... FILE...\n"
	"  or:  lvds-tv check --limit NAME=MIN[:MAX],... [OPTION]... FILE...\n"
	"Check a capture against a panel's datasheet. FILE is a bench record, ftrace\n"
	"text, or an analyser's or oscilloscope's VCD or CSV; - is standard input.\n"
	"\n"
	"  --panel NAME          the panel, by name or compatible\n"
	"  --strict              exit with 1 if the verdict is INCOMPLETE\n"
	"  --require RULE,...    fail unless each of these rules was judged\n"
	"  --ignore RULE,...     these rules do not count\n"
	"  --minimums-only       drop every upper limit on a time\n"
	"  --allow-unjudged      pass a capture in which nothing could be judged\n"
	"\n"
	"A generic panel (--panel then only names it), or the V470H2's backlight:\n"
	"  --limit NAME=MIN[:MAX],...\n"
	"                        a rule that is a time (ms), duty-range (%), burst-rate\n"
	"                        (Hz), odsel-band=55, signal-gap=allowed or forbidden,\n"
	"                        supply=always-on, supply-volts, inverter-volts; and for\n"
	"                        mode-limits the whole picture's size=WxH, links, clock\n"
	"                        (kHz), htotal, vtotal, line-rate and refresh (Hz).\n"
	"                        Two bands: refresh=47:53/57:63, and vtotal likewise\n"
	"\n"
	"Output:\n"
	"  --all                 also list the rules that were not judged, and why\n"
	"  --each                also list the first 1000 measurements\n"
	"  --json                print JSON instead of the table\n"
	"  --svg FILE            draw the 48 events around the first broken rule, or else\n"
	"                        the first 48, with a logarithmic width for each gap\n"
	"  --svg-from TIME       draw from this time instead, in s unless it has a unit\n"
	"  --vcd FILE            write the signals for a waveform viewer\n"
	"\n"
	"Levels and noise:\n"
	"  --probe [SIGNAL=]FACTOR,...\n"
	"                        multiply volts: 10 for a x10 probe that was not set\n"
	"  --enable-pin SIGNAL,...  the channel is this rail's enable pin, not the rail\n"
	"  --threshold [SIGNAL=]VOLTS[:VOLTS],...\n"
	"                        where low ends and high begins (default: the pin's),\n"
	"                        10 % to each side of a single value. Without SIGNAL it\n"
	"                        is for all but the rails; a rail that has its own gets\n"
	"                        no rise time measured\n"
	"  --filter TIME         the longest spike (default 100us; 0 filters nothing)\n"
	"\n"
	"The board (N may be a time such as 2ms; these override a record's lines):\n"
	"  --supply-rise-us N    the supply is good this long after its edge\n"
	"  --discharge-ms N      the supply takes this long to fall, on top of off-time\n"
	"  --lvds-lock-us N      LVDS is valid this long after its edge\n"
	"  --inverter-rise-us N  the inverter's supply is good this long after its edge\n"
	"  --lvds-biased         the LVDS lines are held at a level while not driven\n"
	"  --no-signal-black     the panel shows black without LVDS (a two-link LG\n"
	"                        panel with pin 44 grounded), so it may stay lit\n"
	"  --pwm-only            the backlight is on while its PWM runs: no enable pin\n"
	"  --mode MODE           1920x1080@60, or the whole picture's timing as\n"
	"                        KHZ:HTOTALxVTOTAL, such as 148500:2200x1125\n"
	"\n"
	"Reading:\n"
	"  --format NAME         record, ftrace, vcd or csv (default: from the content)\n"
	"  --map SIGNAL=[!]CHANNEL,...\n"
	"                        the channel that carries a signal; ! inverts it.\n"
	"                        CHANNEL is a name, column-N, FILE or FILE:CHANNEL\n"
	"  --unused CHANNEL,...  these change, but carry no signal; takes shell patterns\n"
	"  --time-unit UNIT      s, ms, us or ns, if a CSV's time column names none\n"
	"  --sample-rate RATE    such as 1MHz, if the capture does not say\n"
	"  --device NAME         the panel to check, if a trace holds several\n"
	"\n"
	"Exit status: 0 fine, 1 a rule broken or too little judged, 2 bad input.\n";

static const char *panel_names(void)
{
	const char *names = "";

	for (unsigned int i = 0; limits_panel(i); i++)
		names = pool_printf("%s %s", names, limits_panel(i)->name);
	return names;
}

void options_print_help(void)
{
	const char *signals = "", *rules = "";

	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		signals = pool_printf("%s %s", signals, signal_names[signal]);
	for (enum rule rule = 0; rule < RULE_COUNT; rule++)
		rules = pool_printf("%s %s", rules, rule_table[rule].name);
	printf("%s\nPanels:%s\n\n", usage, panel_names());
	print_in_columns(HELP_COLUMNS, pool_printf("Signals:%s", signals));
	putchar('\n');
	print_in_columns(HELP_COLUMNS, pool_printf("Rules:%s", rules));
}

static bool take_rule(const char *option, const char *name, unsigned int *rules)
{
	if (rule_find(name) == RULE_COUNT)
		return !*name || bad_option(option, name, "is not a rule; --help lists them");
	*rules |= RULE_BIT(rule_find(name));
	return true;
}

/* Takes the "SIGNAL=" off @value. Without one, @signal is SIGNAL_NONE. */
static bool take_signal(const char *option, char **value, enum signal *signal)
{
	const char *name = strchr(*value, '=') ? trim(strsep(value, "=")) : NULL;

	*signal = name ? signal_find(name) : SIGNAL_NONE;
	*value = trim(*value);
	return !name || *signal != SIGNAL_NONE ||
	       bad_option(option, name, "is not a signal; --help lists them");
}

static bool take_mapping(struct options *options, enum signal signal, const char *channel)
{
	if (signal == SIGNAL_NONE)
		return bad_option("map", channel, "is not SIGNAL=CHANNEL");
	if (options->map[signal])
		return bad_option("map", signal_names[signal], "is given twice");
	options->inverted |= *channel == '!' ? SIGNAL_BIT(signal) : 0;
	options->mapped |= SIGNAL_BIT(signal);
	options->map[signal] = channel + (*channel == '!');
	return true;
}

static bool parse_timing(const char *text, struct video_mode *mode)
{
	char clock[12], htotal[12], vtotal[12];
	int length = 0;

	return sscanf(text, "%11[0-9]:%11[0-9]x%11[0-9]%n", clock, htotal, vtotal, &length) == 3 &&
	       !text[length] && parse_u32(clock, &mode->clock_khz) &&
	       parse_u32(htotal, &mode->htotal) && parse_u32(vtotal, &mode->vtotal);
}

/* "59.94" and "47.95" stand for 1000/1001 of a whole rate. */
static bool parse_size_and_rate(const char *text, struct video_mode *mode)
{
	char width[12], height[12];
	int64_t millihertz, whole;
	int length = 0;

	if (sscanf(text, "%11[0-9]%*1[xX]%11[0-9]@%n", width, height, &length) != 2 || !length ||
	    !parse_u32(width, &mode->hdisplay) || !parse_u32(height, &mode->vdisplay) ||
	    !parse_frequency(text + length, 0, &millihertz) || millihertz < 1000 ||
	    millihertz > 1000000)
		return false;

	whole = (millihertz + 999) / 1000 * 1000;
	mode->htotal = RATE_ONLY_TOTAL;
	mode->vtotal = RATE_ONLY_TOTAL;
	mode->clock_khz = millihertz * 100;
	if (millihertz != whole && llabs(whole * 1000 / 1001 - millihertz) <= 5)
		mode->clock_khz = whole * 100 * 1000 / 1001;
	return true;
}

static bool take_threshold(struct options *options, enum signal signal, char *volts)
{
	struct threshold *threshold = &options->threshold[signal];
	const char *low = trim(strsep(&volts, ":"));

	if (threshold->given)
		return bad_option("threshold", low, "is a second one; write 1.5, not 1,5");
	if (!parse_volts(low, 1, &threshold->low) ||
	    !parse_volts(volts ?: low, 1, &threshold->high) ||
	    !isfinite(threshold->high - threshold->low) || threshold->low > threshold->high)
		return bad_option("threshold", low, "is not VOLTS or LOW:HIGH, such as 0.8:2");
	if (!volts) {
		threshold->low -= THRESHOLD_MARGIN * fabsf(threshold->low);
		threshold->high += THRESHOLD_MARGIN * fabsf(threshold->high);
	}
	threshold->given = true;
	return true;
}

static bool take_probe(struct options *options, enum signal signal, char *factor)
{
	float *probe = &options->probe[signal];
	char *end;

	if (*probe)
		return bad_option("probe", factor, "is a second one; write 0.1, not 0,1");
	*probe = strtof(factor + (*factor == 'x' || *factor == 'X'), &end);
	return (!end[*end == 'x' || *end == 'X'] && *probe >= 0.01f && *probe <= 1000) ||
	       bad_option("probe", factor, "is not a factor from 0.01 to 1000");
}

static bool take_option(struct options *options, int id, const char *name, char *value)
{
	const char *problem;
	enum signal signal;

	switch (id) {
	case 0:		/* getopt_long() has set the flag */
	case 'h':
		options->help |= id == 'h';
		return true;
	case 'p':
		options->panel_name = value;
		return true;
	case 'l':
		return given_limits_parse(&options->limits, value);
	case 's':
		options->svg_path = value;
		return true;
	case 'S':
		return parse_duration(value, UNIT_SECONDS, &options->svg_from) ||
		       bad_option(name, value, "is not a time such as 1.5s");
	case 'v':
		options->vcd_path = value;
		return true;
	case 'r':
		return take_rule(name, value, &options->policy.required);
	case 'i':
		return take_rule(name, value, &options->policy.ignored);
	case 'f':
		options->reader = reader_find(value);
		return options->reader ||
		       bad_option(name, value, "is not record, ftrace, vcd or csv");
	case 'm':
		return take_signal(name, &value, &signal) && take_mapping(options, signal, value);
	case 'u':
		if (options->unused_count == UNUSED_MAX)
			return bad_option(name, value, "is too many; a * matches several");
		options->unused[options->unused_count++] = value;
		return true;
	case 'd':
		options->device = value;
		return true;
	case 'T':
		options->time_unit = parse_time_unit(value);
		return options->time_unit != UNIT_UNKNOWN ||
		       bad_option(name, value, "is not s, ms, us or ns");
	case 'R':
		options->sample_rate = parse_rate(value);
		return options->sample_rate ||
		       bad_option(name, value, "is not a rate such as 1MHz");
	case 'x':
		return take_signal(name, &value, &signal) && take_probe(options, signal, value);
	case 'e':
		signal = signal_find(value);
		options->enable_pins |= SIGNAL_BIT(signal);
		return signal == SIGNAL_SUPPLY || signal == SIGNAL_INVERTER_SUPPLY ||
		       bad_option(name, value, "is not supply or inverter-supply");
	case 't':
		return take_signal(name, &value, &signal) && take_threshold(options, signal, value);
	case 'F':
		return (parse_duration(strcmp(value, "0") ? value : "0s", UNIT_UNKNOWN,
				       &options->filter) &&
			options->filter >= 0 && options->filter <= LONGEST_FILTER_NS) ||
		       bad_option(name, value, "is not a time with its unit, from 0 to 10ms");
	case 'M':
		options->has_mode = true;
		options->mode_is_rate_only = parse_size_and_rate(value, &options->mode);
		return options->mode_is_rate_only || parse_timing(value, &options->mode) ||
		       bad_option(name, value, "is not like 1920x1080@60 or 148500:2200x1125");
	default:
		problem = board_declare(&options->board, id - OPT_BOARD, value ?: "1");
		return !problem || bad_option(name, value, problem);
	}
}

/* In --map, a comma with no '=' in the piece after it belongs to a channel's name. */
static bool take_list(struct options *options, int id, const char *name, char *list)
{
	char *comma = strchr(list, ',');

	while (id == 'm' && comma && comma[1 + strcspn(comma + 1, ",=")] != '=')
		comma = strchr(comma + 1, ',');
	if (comma)
		*comma = '\0';
	return take_option(options, id, name, trim(list)) &&
	       (!comma || take_list(options, id, name, comma + 1));
}

static bool take_operands(struct options *options, int count, char **operands)
{
	unsigned int both = options->policy.required & options->policy.ignored;
	const char *name = options->panel_name, *conflict;

	if ((!name && !options->limits.any) || !count)
		return reject("check needs --panel NAME and a FILE; see 'lvds-tv check --help'");
	if (options->pwm_only && options->map[SIGNAL_LIGHT])
		return reject("--pwm-only takes light from the PWM: --map pwm, and not light");
	if (both)
		return bad_option("require", rule_table[__builtin_ctz(both)].name,
				  "is ignored too");
	if (options->limits.any && !given_limits_finish(&options->limits, name, &options->policy))
		return false;
	options->panel = options->limits.any ? &options->limits.panel : limits_find(name);
	if (!options->panel)
		return reject("--panel: '%s' is unknown; give its limits with --limit, or one of%s",
			      name, panel_names());

	options->paths = operands;
	options->path_count = count;
	if (!options->mode_is_rate_only) {
		options->mode.hdisplay = options->panel->hdisplay;
		options->mode.vdisplay = options->panel->vdisplay;
	}
	conflict = board_conflict(&options->board, options->panel);
	return !conflict || reject("--no-signal-black %s", conflict);
}

bool options_parse(struct options *options, int argc, char **argv)
{
	const struct option long_options[] = {
		{ "json", no_argument, &options->json, 1 },
		{ "each", no_argument, &options->each, 1 },
		{ "all", no_argument, &options->all, 1 },
		{ "strict", no_argument, &options->strict, 1 },
		{ "allow-unjudged", no_argument, &options->allow_unjudged, 1 },
		{ "minimums-only", no_argument, &options->policy.minimums_only, 1 },
		{ "pwm-only", no_argument, &options->pwm_only, 1 },
		{ "help", no_argument, NULL, 'h' },
		{ "panel", required_argument, NULL, 'p' },
		{ "limit", required_argument, NULL, 'l' },
		{ "svg", required_argument, NULL, 's' },
		{ "svg-from", required_argument, NULL, 'S' },
		{ "vcd", required_argument, NULL, 'v' },
		{ "require", required_argument, NULL, 'r' },
		{ "ignore", required_argument, NULL, 'i' },
		{ "format", required_argument, NULL, 'f' },
		{ "map", required_argument, NULL, 'm' },
		{ "unused", required_argument, NULL, 'u' },
		{ "device", required_argument, NULL, 'd' },
		{ "time-unit", required_argument, NULL, 'T' },
		{ "sample-rate", required_argument, NULL, 'R' },
		{ "probe", required_argument, NULL, 'x' },
		{ "enable-pin", required_argument, NULL, 'e' },
		{ "threshold", required_argument, NULL, 't' },
		{ "filter", required_argument, NULL, 'F' },
		{ "mode", required_argument, NULL, 'M' },
		{ "supply-rise-us", required_argument, NULL, OPT_BOARD + BOARD_SUPPLY_RISE },
		{ "discharge-ms", required_argument, NULL, OPT_BOARD + BOARD_DISCHARGE },
		{ "lvds-lock-us", required_argument, NULL, OPT_BOARD + BOARD_LVDS_LOCK },
		{ "inverter-rise-us", required_argument, NULL, OPT_BOARD + BOARD_INVERTER_RISE },
		{ "lvds-biased", no_argument, NULL, OPT_BOARD + BOARD_LVDS_BIASED },
		{ "no-signal-black", no_argument, NULL, OPT_BOARD + BOARD_NO_SIGNAL_BLACK },
		{ }
	};
	int id, index = 0;

	*options = (struct options){
		.svg_from = NEVER, .time_unit = UNIT_UNKNOWN, .filter = USUAL_FILTER_NS,
	};
	options_want_json(argc, argv);

	optind = 0;
	while ((id = getopt_long(argc, argv, ":h", long_options, &index)) != -1) {
		const char *name = long_options[index].name;
		bool is_list = id && id < OPT_BOARD && strchr(LIST_OPTIONS, id);

		if (id == ':' || id == '?')
			return options_refuse(id, argv) == EXIT_FINE;
		if (is_list ? !take_list(options, id, name, optarg) :
			      !take_option(options, id, name, optarg))
			return false;
	}
	return options->help || take_operands(options, argc - optind, argv + optind);
}
