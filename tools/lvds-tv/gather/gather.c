// SPDX-License-Identifier: GPL-2.0
/* lvds-tv gather: all that a report of a failure needs, as one text. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/command.h"
#include "common/files.h"

#define TRACE		"/sys/kernel/tracing/instances/lvds-tv-gather"
#define DEBUGFS		"/sys/kernel/debug"
#define CONSOLE_BLANK	"/sys/class/graphics/fb0/blank"

static const char usage[] =
	"Usage: lvds-tv gather >FILE\n"
	"Print what to send with a report of a failure: the doctor's findings, the device\n"
	"tree, the drivers' state, the kernel's log, and a trace of a power cycle, for\n"
	"which the test card is shown for 5 s. Run it as root, with the display free.\n"
	"The tree and the log may hold serial numbers and network addresses.\n";

/* Does not wait at the end of the kernel's log. */
static void print_file(const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	char text[8192];
	ssize_t length;

	printf("\n===== %s\n", path);
	if (fd < 0) {
		printf("cannot be read: %s\n", strerror(errno));
		return;
	}
	while ((length = read(fd, text, sizeof(text))) > 0 || (length && errno == EPIPE))
		fwrite(text, 1, length > 0 ? length : 0, stdout);
	close(fd);
}

/* As source that dtc takes. Unlike /sys/firmware/fdt, this has overlays applied since boot. */
static void print_node(const char *folder, const char *name)
{
	const char **entries = folder_list(folder, "*");

	printf("%s {\n", name);
	for (const char **path = entries; *path; path++) {
		size_t size;
		const char *value = file_bytes(folder, path_name(*path), &size);

		if (!value || same(path_name(*path), "name"))
			continue;
		printf("%s = [", path_name(*path));
		for (size_t i = 0; i < size; i++)
			printf("%02hhx", value[i]);
		puts("];");
	}
	for (const char **path = entries; *path; path++)
		if (file_exists(*path, "."))
			print_node(*path, path_name(*path));
	puts("};");
}

static void set(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0 || write(fd, value, strlen(value)) < 0)
		printf("cannot write %s: %s\n", path, strerror(errno));
	close(fd);
}

/* In a process of its own, as the display is let go only when that ends. */
static void run(int (*command)(int argc, char **argv), int argc, char **argv)
{
	printf("\n===== lvds-tv %s\n", argv[0]);
	if (!fork())
		exit(command(argc, argv));
	wait(NULL);
}

/* A console keeps the panel on, so it is blanked meanwhile. */
static void trace_power_cycle(void)
{
	static const char *const groups[] = { "gpio", "pwm", "regulator", "lvds_tv", NULL };
	bool has_console = !access(CONSOLE_BLANK, W_OK);

	/* Ctrl-C ends the test card, and what follows still cleans up. */
	signal(SIGINT, SIG_IGN);
	mkdir(TRACE, 0700);
	set(TRACE "/trace_clock", "mono_raw");
	for (const char *const *group = groups; *group; group++)
		set(pool_printf(TRACE "/events/%s/enable", *group), "1");
	if (has_console)
		set(CONSOLE_BLANK, "4");
	run(pattern_main, 2, (char *[]){ "pattern", "--seconds=5", NULL });
	/* On a SoC's encoder, the supply goes off a little after the commit. */
	sleep(1);
	set(TRACE "/tracing_on", "0");
	print_file(TRACE "/trace");
	rmdir(TRACE);
	if (has_console)
		set(CONSOLE_BLANK, "0");
}

int gather_main(int argc, char **argv)
{
	static const char *const files[] = {
		"/proc/version", "/proc/cmdline", "/proc/modules", DEBUGFS "/devices_deferred",
		DEBUGFS "/gpio", DEBUGFS "/pwm", DEBUGFS "/regulator/regulator_summary",
		DEBUGFS "/clk/clk_summary", NULL
	};

	if (argc == 2 && (same(argv[1], "--help") || same(argv[1], "-h"))) {
		fputs(usage, stdout);
		return EXIT_FINE;
	}
	if (argc > 1)
		return bad_input("gather takes no '%s': write lvds-tv gather >FILE", argv[1]);
	if (geteuid())
		return bad_input("gather needs root");

	/* What cannot be gathered is part of the report. */
	setlinebuf(stdout);
	dup2(STDOUT_FILENO, STDERR_FILENO);
	puts("lvds-tv " VERSION);
	run(doctor_main, 1, (char *[]){ "doctor", NULL });
	for (const char *const *file = files; *file; file++)
		print_file(*file);
	trace_power_cycle();
	for (const char **state = folder_list(DEBUGFS "/panel-lvds-tv", "*"); *state; state++)
		print_file(*state);
	print_file("/dev/kmsg");
	puts("\n===== device tree\n/dts-v1/;");
	print_node("/sys/firmware/devicetree/base", "/");
	pool_release();

	return EXIT_FINE;
}
