// SPDX-License-Identifier: GPL-2.0
/* lvds-tv doctor: says why the screen is black. It only ever reads. */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "checks.h"
#include "common/command.h"
#include "encoders.h"

#define TRANSMITTER_DRIVER	"thc63lvd103"

static const char usage[] =
	"Usage: lvds-tv doctor [OPTION]... [DEVICE]\n"
	"       lvds-tv doctor [--json] --encoder COMPATIBLE\n"
	"Say why the screen is black, for every panel in the device tree or only for\n"
	"DEVICE: a platform device (lc470wuf:panel) or a node's path (/lc470wuf/panel).\n"
	"Nothing is changed. Root and a mounted debugfs give the fullest answer.\n"
	"\n"
	"  --root DIR            examine a copy of another machine's /sys, /proc,\n"
	"                        /lib/modules and /dev/kmsg\n"
	"  --kconfig FILE        name the drivers that this .config does not build\n"
	"  --base DIR            the tree without the panel's overlay, as a folder like\n"
	"                        /proc/device-tree: warn of lines that it switches on\n"
	"  --tree-only           check only the device tree, which need not be running\n"
	"  --mode KHZ:HFRONT,HSYNC,HBACK:VFRONT,VSYNC,VBACK\n"
	"                        hold the encoder to each such mode, the preferred first\n"
	"  --encoder COMPATIBLE  only print what the table of encoders says of it;\n"
	"                        'all' prints the whole table\n"
	"  --json                print the findings as JSON\n"
	"  --help                print this text\n"
	"\n"
	"Exit status: 0 no problem found, 1 a problem found or no such encoder, 2 bad input.\n";

static const struct node *base;
static bool tree_only;

static const char *compatible_of(const struct node *node)
{
	return node_string(node, "compatible", 0) ?: "(none)";
}

static void report_unknown_compatible(const struct node *node)
{
	const char *cure = "set compatible to one of";

	for (unsigned int i = 0; limits_panel(i); i++)
		cure = pool_printf("%s \"%s\"", cure, limits_panel(i)->compatible);
	cure = pool_printf("%s, or to \"%s\" for a generic panel (make try converts the node)",
			   cure, PANEL_DRIVER);

	report_problem("node", cure, "%s is not a supported panel: its compatible is %s",
		       node->path, compatible_of(node));
}

static void check_sources(const struct panel *panel)
{
	for (unsigned int i = 0; i < panel->source_count; i++) {
		const struct node *node = panel->sources[i];
		bool ours = node_is_transmitter(node);

		if (node_disabled_by(node) ||
		    !check_bound("source", node, ours ? TRANSMITTER_DRIVER : NULL))
			break;
	}
}

static void check_tree(const struct panel *panel)
{
	const struct path *path;

	check_properties(panel);
	check_pairing(panel);
	path = check_path(panel->node);
	check_lines(path, base);
	check_splash(panel->node);
	check_kconfig(path);
}

static void examine(const struct node *root, const struct node *node)
{
	struct panel panel;
	bool bound;

	panel_init(&panel, root, node);
	report_subject(&panel);

	if (!node_is_panel(node)) {
		report_unknown_compatible(node);
	} else if (check_enabled("node", node)) {
		report_ok("node", "%s is enabled, compatible %s", node->path, compatible_of(node));
		bound = check_rivals(&panel) && !tree_only &&
			check_bound("driver", node, PANEL_DRIVER);
		check_tree(&panel);
		if (tree_only) {
			offer_encoder_facts(&panel);
		} else {
			check_sources(&panel);
			check_light(&panel, bound ? check_display(&panel) : VIDEO_OFF);
		}
		offer_check_command(&panel);
	}

	report_subject(NULL);
}

/* Perhaps one with a misspelt compatible. */
static bool resembles_panel(const struct node *node)
{
	return file_exists(node->folder, "data-mapping") && !node_disabled_by(node) &&
	       file_exists(node->folder, "power-supply");
}

static bool examine_each(const struct node *root, bool (*wanted)(const struct node *))
{
	bool found = false;

	for (const struct node *node = root; node; node = node->next) {
		if (wanted(node)) {
			examine(root, node);
			found = true;
		}
	}

	return found;
}

static void examine_all(const struct node *root)
{
	if (!root)
		report_problem("node", "boot with a device tree, which these drivers need",
			       "there is no /sys/firmware/devicetree/base");
	else if (!examine_each(root, node_is_panel) && !examine_each(root, resembles_panel))
		report_problem("node", "add the panel's node, and see that the bootloader loads it",
			       "the device tree has no supported panel");
}

static int run(const char *folder, const char *device, bool json)
{
	const struct node *root, *node = NULL;

	if (!files_set_root(folder))
		return bad_input("cannot read '%s' as a root with a sys folder: %s", folder,
				 strerror(errno));

	root = tree_load();
	if (device) {
		node = panel_find_node(root, device);
		if (!node)
			return bad_input("the device tree has no device or node '%s'", device);
	}

	kmsg_load();
	report_begin(json);
	if (node)
		examine(root, node);
	else
		examine_all(root);

	return report_end() ? EXIT_FINE : EXIT_RULE_BROKEN;
}

int doctor_main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "root", required_argument, NULL, 'r' },
		{ "kconfig", required_argument, NULL, 'k' },
		{ "base", required_argument, NULL, 'b' },
		{ "tree-only", no_argument, NULL, 't' },
		{ "mode", required_argument, NULL, 'm' },
		{ "encoder", required_argument, NULL, 'e' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	bool json = options_want_json(argc, argv);
	const char *root = NULL, *encoder = NULL;
	int option, status;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		switch (option) {
		case 'r':
			root = optarg;
			break;
		case 'k':
			if (!kconfig_load(optarg))
				return EXIT_BAD_INPUT;
			break;
		case 'b':
			base = tree_read(optarg);
			if (!base)
				return bad_input("cannot read the folder '%s'", optarg);
			break;
		case 't':
			tree_only = true;
			break;
		case 'm':
			if (!timing_add_mode(optarg))
				return EXIT_BAD_INPUT;
			break;
		case 'e':
			encoder = optarg;
			break;
		case 'j':
			json = true;
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_FINE;
		default:
			return options_refuse(option, argv);
		}
	}

	if (argc - optind > 1)
		return bad_input("doctor takes one device, but '%s' is a second", argv[optind + 1]);
	if (encoder && (root || argv[optind]))
		return bad_input("--encoder examines no machine: it takes only --json");

	if (encoder)
		status = encoders_print(encoder, json) ? EXIT_FINE : EXIT_RULE_BROKEN;
	else
		status = run(root ?: "/", argv[optind], json);
	pool_release();
	return status;
}
