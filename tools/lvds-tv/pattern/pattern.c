// SPDX-License-Identifier: GPL-2.0
/* lvds-tv pattern: a test card that makes wrong wiring visible, and solid fields. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/files.h"
#include "common/text.h"
#include "pattern.h"

#define RATE_MAX	1000
#define SECONDS_MAX	1000000
#define HOLD_MIN	0.1
#define HOLD_DEFAULT	2

static const char usage[] =
	"Usage: lvds-tv pattern [OPTION]...\n"
	"       lvds-tv pattern --png FILE [--fault NAME] [--depth BITS]\n"
	"Show a test card or solid fields on an LVDS panel, or write a picture of how\n"
	"the card looks with a wiring fault.\n"
	"\n"
	"  --device DEVICE   the panel's platform device, such as lc470wuf:panel\n"
	"  --card CARD       or its DRM card: 0, card0 or /dev/dri/card0\n"
	"  --connector NAME  one of several LVDS connectors, such as LVDS-2\n"
	"  --mode HZ         a listed refresh rate, such as 59.94 (default: the preferred)\n"
	"  --field NAME,...  white, black, red, green, blue, grey or card (the default);\n"
	"                    several are shown in a cycle, and 'all' is the six colours\n"
	"  --hold N          seconds for each field of a cycle (default: 2)\n"
	"  --seconds N       end after this long (default: at Ctrl-C)\n"
	"  --depth BITS      8 or 10 (default: 10 on a screen that takes it, 8 in a PNG)\n"
	"  --png FILE        write the card, with a magnified strip below it\n"
	"  --fault NAME      the fault to draw in the PNG:\n"
	"      none                 the card as it should look (default)\n"
	"      swapped-links        the links of odd and even pixels are exchanged\n"
	"      swapped-connectors   links 1 and 2 of four are exchanged with 3 and 4\n"
	"      SENT-as-READ         the board sends one mapping and the panel reads another:\n"
	"                           jeida-18, vesa-24, jeida-24, vesa-30 or jeida-30\n"
	"  --json            print the result as JSON\n"
	"  --help            print this text\n"
	"\n"
	"Exit status: 0 fine, 1 nothing can be shown, 2 bad input.\n";

static int write_png(const struct request *request)
{
	const char *name = request->fault ?: "none";
	unsigned int depth = request->depth ?: 8;
	struct fault fault;
	int ret;

	if (!fault_find(name, &fault))
		return bad_input("unknown fault '%s'; 'lvds-tv pattern --help' lists them", name);

	ret = picture_write(request->png, &fault, depth);
	if (ret)
		return bad_input("cannot write '%s': %s", request->png, strerror(-ret));

	if (request->json) {
		fputs("{\"png\": ", stdout);
		json_string(stdout, request->png);
		printf(", \"fault\": \"%s\", \"width\": %u, \"height\": %u, \"depth\": %u}\n",
		       name, PICTURE_WIDTH, PICTURE_HEIGHT, depth);
	}

	return EXIT_FINE;
}

static int run(struct request *request)
{
	const char *connector;
	int status;

	if (request->png && (request->device || request->card || request->connector ||
			     request->rate || request->seconds >= 0 || request->cycle.count))
		return bad_input("--png uses no screen: it takes only --fault, --depth and --json");
	if (request->fault && !request->png)
		return bad_input("--fault needs --png: a screen shows its own faults");
	if (request->device && request->card)
		return bad_input("give --device or --card, not both");
	if (request->hold && request->cycle.count < 2)
		return bad_input("--hold needs several fields, such as --field all");

	if (request->png)
		return write_png(request);

	if (!request->cycle.count)
		cycle_add(&request->cycle, "card");
	request->hold = request->hold ?: HOLD_DEFAULT;

	status = choose_connector(request, &connector) ?: show_pattern(request, connector);
	pool_release();
	return status;
}

static int parse_number(const char *option, double min, int max, double *value)
{
	char *end;

	*value = strtod(optarg, &end);
	if (end != optarg && !*end && *value >= min && *value <= max)
		return EXIT_FINE;

	return bad_input("%s takes a number from %g to %d, not '%s'", option, min, max, optarg);
}

static int parse_option(struct request *request, int option, char **argv)
{
	switch (option) {
	case 'd':
		request->device = optarg;
		break;
	case 'c':
		request->card = optarg;
		break;
	case 'o':
		request->connector = optarg;
		break;
	case 'm':
		return parse_number("--mode", 1, RATE_MAX, &request->rate);
	case 's':
		return parse_number("--seconds", 0, SECONDS_MAX, &request->seconds);
	case 'F':
		return cycle_add(&request->cycle, optarg);
	case 'H':
		return parse_number("--hold", HOLD_MIN, SECONDS_MAX, &request->hold);
	case 'b':
		if (!same(optarg, "8") && !same(optarg, "10"))
			return bad_input("--depth takes 8 or 10, not '%s'", optarg);
		request->depth = atoi(optarg);
		break;
	case 'p':
		request->png = optarg;
		break;
	case 'f':
		request->fault = optarg;
		break;
	case 'j':
		request->json = true;
		break;
	default:
		return options_refuse(option, argv);
	}

	return EXIT_FINE;
}

int pattern_main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "card", required_argument, NULL, 'c' },
		{ "connector", required_argument, NULL, 'o' },
		{ "mode", required_argument, NULL, 'm' },
		{ "seconds", required_argument, NULL, 's' },
		{ "field", required_argument, NULL, 'F' },
		{ "hold", required_argument, NULL, 'H' },
		{ "depth", required_argument, NULL, 'b' },
		{ "png", required_argument, NULL, 'p' },
		{ "fault", required_argument, NULL, 'f' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	struct request request = { .seconds = -1, .json = options_want_json(argc, argv) };
	int option;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		if (option == 'h') {
			fputs(usage, stdout);
			return EXIT_FINE;
		}
		if (parse_option(&request, option, argv))
			return EXIT_BAD_INPUT;
	}

	if (optind < argc)
		return bad_input("pattern takes only options, not '%s'", argv[optind]);

	return run(&request);
}
