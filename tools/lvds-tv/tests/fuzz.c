// SPDX-License-Identifier: GPL-2.0
/*
 * fuzz SEED RUNS SAMPLE...
 *
 * Damages the samples at random and gives each result to `check`, within this
 * process for speed. The sanitizers do the judging. The last input stays in
 * the file "input", in the working directory.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check/event.h"
#include "common/command.h"

#define CAPACITY (1 << 18)
#define HANG_SECONDS 60
#define DESCRIBED "supply-to-lvds=1:50,lvds-to-light=200:300,size=1366x768"

struct buffer {
	size_t size;
	char bytes[CAPACITY];
};

static const char *const tokens[] = {
	"\n", "\r", "\t", " ", ",", ";", "\"", "#", "-", ".", ": ", "e", "\xff\xfe", "\xe2\x88",
	"\xef\xbb\xbf", "sep=", "$end", "$var wire 1 ", "$comment ", "x", "b1 ", "logic", " ms",
	"board discharge-ms 4294967295\n", "board lvds-lock-us 4294967295\n", "; Samplerate: ",
	"board no-signal-black 1\n", "$scope module a $end", "$upscope $end", "\xe2\x88\x9e", "mV",
	"-inf", "r9.9e37 ", "T", "Increment", "tInc = ",
};

static const char *const numbers[] = {
	"0", "1", "2", "65535", "65536", "4294967295", "4294967296", "4000000000",
	"3999999999999999999", "-3999999999999999999", "9223372036854775807", "1e999", "1e-999",
};

static const char *const panels[] = { "lc470wuf", "lc420wue", "lc370wue", "lc320wun", "v470h2" };

static const char *const options[] = {
	"--json", "--each", "--minimums-only", "--svg=/dev/null", "--svg=/dev/null",
	"--vcd=/dev/null", "--svg-from=2", "--sample-rate=1MHz", "--time-unit=ms",
	"--mode=148500:2200x1125", "--lvds-lock-us=10000", "--supply-rise-us=2000",
	"--all", "--filter=0", "--filter=10ms", "--mode=1920x1080@59.94", "--threshold=supply=1:2",
	"--map=supply=1,light=!3", "--unused=*", "--lvds-biased", "--no-signal-black", "--pwm-only",
};

static uint64_t state;

/* Our own generator, so that a seed means the same with any C library. */
static size_t below(size_t bound)
{
	state = state * 6364136223846793005ULL + 1442695040888963407ULL;
	return bound ? (state >> 33) % bound : 0;
}

static void replace(struct buffer *buffer, size_t at, size_t cut, const char *text, size_t size)
{
	if (cut > buffer->size - at)
		cut = buffer->size - at;
	if (buffer->size - cut + size > CAPACITY)
		return;
	memmove(buffer->bytes + at + size, buffer->bytes + at + cut, buffer->size - at - cut);
	memcpy(buffer->bytes + at, text, size);
	buffer->size += size - cut;
}

static size_t digits_at(const struct buffer *buffer, size_t at)
{
	size_t end = at;

	while (end < buffer->size && buffer->bytes[end] >= '0' && buffer->bytes[end] <= '9')
		end++;
	return end - at;
}

/* The start of the next number; the buffer's size if there is none. */
static size_t next_number(const struct buffer *buffer, size_t at)
{
	at += digits_at(buffer, at);
	while (at < buffer->size && !digits_at(buffer, at))
		at++;
	return at;
}

/* This keeps a file readable, and so reaches the judge and the pictures. */
static void flip_level(struct buffer *buffer, size_t at)
{
	do {
		at = next_number(buffer, at);
	} while (digits_at(buffer, at) > 1);
	if (at < buffer->size)
		buffer->bytes[at] ^= 1;
}

/* Repeats a piece of @donor, now and then until it passes a limit or fills a block. */
static void splice(struct buffer *buffer, size_t at, const struct buffer *donor)
{
	static struct buffer run;
	size_t from = below(donor->size), size = 1 + below(1 + below(120));
	size_t copies = below(8) ? 1 : below(5000);

	if (size > donor->size - from)
		size = donor->size - from;
	for (run.size = 0; copies; copies--)
		replace(&run, run.size, 0, donor->bytes + from, size);
	replace(buffer, at, 0, run.bytes, run.size);
}

static void damage(struct buffer *buffer, const struct buffer *donor)
{
	size_t at = below(below(3) ? buffer->size : buffer->size / 8);
	const char *token = tokens[below(ARRAY_SIZE(tokens))];
	const char *number = numbers[below(ARRAY_SIZE(numbers))];
	char byte = below(256);

	switch (below(12)) {
	case 0:
		replace(buffer, at, 1, &byte, 1);
		break;
	case 1:
		replace(buffer, at, below(40), "", 0);
		break;
	case 2:
		replace(buffer, at, below(2), token, strlen(token));
		break;
	case 3:
		splice(buffer, at, donor);
		break;
	case 4:
		buffer->size = at;
		break;
	case 5:
	case 6:
		at = next_number(buffer, at);
		replace(buffer, at, digits_at(buffer, at), number, strlen(number));
		break;
	default:
		flip_level(buffer, at);
	}
}

static FILE *open_or_exit(const char *path, const char *mode)
{
	FILE *file = fopen(path, mode);

	if (!file) {
		perror(path);
		exit(EXIT_FAILURE);
	}
	return file;
}

static int try_input(const struct buffer *buffer)
{
	const char *argv[8] = { "check", "input", "--panel", panels[below(ARRAY_SIZE(panels))] };
	char copies[ARRAY_SIZE(argv)][80];
	FILE *file = open_or_exit("input", "w");
	int argc = 4;

	fwrite(buffer->bytes, 1, buffer->size, file);
	fclose(file);
	if (!below(ARRAY_SIZE(panels))) {
		argv[2] = "--limit";
		argv[3] = memcpy(copies[3], DESCRIBED, sizeof(DESCRIBED));
	}
	/* Lists are cut up in place. */
	for (size_t count = below(4); count; count--, argc++) {
		snprintf(copies[argc], sizeof(*copies), "%s", options[below(ARRAY_SIZE(options))]);
		argv[argc] = copies[argc];
	}

	alarm(HANG_SECONDS);
	return check_main(argc, (char **)argv);
}

int main(int argc, char **argv)
{
	unsigned long outcomes[EXIT_BAD_INPUT + 1] = { };
	static struct buffer buffer;
	struct buffer *samples;
	int count = argc - 3;

	if (count < 1)
		return bad_input("usage: fuzz SEED RUNS SAMPLE...");
	samples = calloc(count, sizeof(*samples));
	if (!samples)
		return bad_input("out of memory");
	for (int i = 0; i < count; i++) {
		FILE *file = open_or_exit(argv[3 + i], "r");

		samples[i].size = fread(samples[i].bytes, 1, CAPACITY, file);
		fclose(file);
	}

	/* The descriptors stay open, for the counts and for the sanitizers' reports. */
	stdout = open_or_exit("/dev/null", "w");
	stderr = stdout;
	state = strtoull(argv[1], NULL, 0);
	for (unsigned long runs = strtoul(argv[2], NULL, 0); runs; runs--) {
		const struct buffer *sample = &samples[below(count)];

		buffer.size = 0;
		replace(&buffer, 0, 0, sample->bytes, sample->size);
		for (size_t changes = 1 + below(1 + below(6)); changes; changes--)
			damage(&buffer, &samples[below(count)]);
		outcomes[try_input(&buffer)]++;
	}

	dprintf(STDOUT_FILENO, "%lu %lu %lu\n", outcomes[EXIT_FINE], outcomes[EXIT_RULE_BROKEN],
		outcomes[EXIT_BAD_INPUT]);
	free(samples);
	return 0;
}
