// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "check/report/report.h"
#include "common/text.h"
#include "input.h"
#include "parse.h"

#define UTF8_BOM "\xef\xbb\xbf"
#define DOS_END_OF_FILE 0x1a
/* Fewer control characters than this are damage to a text file, and are reported by line. */
#define BINARY_BYTES 4

bool input_error(struct input *input, uint64_t line, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	line = line == PRESENT_LINE ? input->line_number : line;
	if (!input->failed)
		bad_input("%s: %s%s", input->name,
			  line ? pool_printf("line %" PRIu64 ": ", line) : "",
			  pool_vprintf(format, args));
	va_end(args);
	input->failed = true;
	return false;
}

bool backwards_error(struct input *input, int64_t ns)
{
	return line_error(input, "time runs backwards, by %s", format_value(UNIT_NS, ns));
}

/* Without a byte-order mark, zero bytes show UTF-16. input_line() skips the mark. */
static void detect_encoding(struct input *input, const char *bytes, size_t size)
{
	if (size >= 4 && (!memcmp(bytes, "\xff\xfe\0\0", 4) || !memcmp(bytes, "\0\0\xfe\xff", 4)))
		input->unit_bytes = 4;
	else if (size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)))
		input->unit_bytes = 2;
	else if (size >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] &&
		 !bytes[1] == !bytes[3])
		input->unit_bytes = 2;
	else
		input->unit_bytes = 1;
	input->big_endian = size && (!bytes[0] || bytes[0] == '\xfe');
}

static void append_unit(struct input *input, uint32_t unit)
{
	uint32_t high = input->high_surrogate;

	input->high_surrogate = unit >= 0xd800 && unit < 0xdc00 ? unit : 0;
	if (unit >= 0xdc00 && unit < 0xe000)
		unit = high ? 0x10000 + ((high - 0xd800) << 10) + (unit - 0xdc00) : UINT32_MAX;
	if (!input->high_surrogate)
		input->end += utf8_encode(input->text + input->end,
					  unit > 0x10ffff ? UTF8_REPLACEMENT : unit);
}

static void append_decoded(struct input *input, const unsigned char *bytes, size_t size)
{
	unsigned int width = input->unit_bytes;

	if (width == 1) {
		memcpy(input->text + input->end, bytes, size);
		input->end += size;
		return;
	}
	for (; size >= width; bytes += width, size -= width) {
		uint32_t unit = 0;

		for (unsigned int i = 0; i < width; i++)
			unit = unit << 8 | bytes[input->big_endian ? i : width - 1 - i];
		append_unit(input, unit);
	}
}

/* Moves the unread text to the front, and adds a block. */
static bool refill(struct input *input)
{
	unsigned char block[INPUT_BLOCK];
	size_t size = fread(block, 1, sizeof(block), input->file);

	if (ferror(input->file))
		return file_error(input, "%s", strerror(errno));
	if (!input->unit_bytes)
		detect_encoding(input, (const char *)block, size);

	input->end -= input->next;
	memmove(input->text, input->text + input->next, input->end);
	input->next = 0;
	append_decoded(input, block, size);

	input->at_end = size < sizeof(block);
	if (input->at_end && input->end && input->text[input->end - 1] == DOS_END_OF_FILE)
		input->end--;
	if (input->at_end)
		input->text[input->end++] = '\n';
	input->text[input->end] = '\0';
	return true;
}

static bool is_binary(const struct input *input)
{
	size_t controls = 0;

	for (size_t i = 0; i < input->end; i++)
		controls += (unsigned char)input->text[i] < '\t';
	return controls >= BINARY_BYTES;
}

bool input_open(struct input *input, const char *path)
{
	bool is_stdin = !strcmp(path, "-");

	memset(input, 0, offsetof(struct input, text));
	input->name = is_stdin ? "standard input" : path;
	input->file = is_stdin ? stdin : fopen(path, "r");
	if (!input->file)
		return file_error(input, "%s", strerror(errno));
	if (!refill(input))
		return false;

	if (!strcmp(after_prefix(input->text, UTF8_BOM) ?: input->text, "\n"))
		return file_error(input, "the file is empty");
	if (!strncmp(input->text, "PK\3\4", 4))
		return file_error(input, "a zip archive (.sr, .sal, .xlsx?): export VCD or CSV");
	if (!strncmp(input->text, "\x1f\x8b", 2))
		return file_error(input, "compressed: pipe it through zcat, with - as the file");
	return !is_binary(input) || file_error(input, "not a text file. " EXPORT_ADVICE);
}

void input_preview(struct input *input, struct input *preview)
{
	if (!input->at_end && input->end - input->next <= LINE_MAX_BYTES)
		refill(input);
	*preview = *input;
	preview->is_preview = true;
	preview->failed = true;		/* the real pass reports the errors */
}

/* Finds the end of the line at @next, reading on if need be. NULL if there is none. */
static char *complete_line(struct input *input)
{
	for (;;) {
		char *line = input->text + input->next, *end = line;

		while ((unsigned char)*end > '\r' || (*end && *end != '\n' && *end != '\r'))
			end++;
		if (end - line > LINE_MAX_BYTES)
			input_error(input, input->line_number + 1, "%s %d bytes. " EXPORT_ADVICE,
				    "longer than the limit of", LINE_MAX_BYTES);
		else if (*end)
			return end;
		else if (end != input->text + input->end)
			input_error(input, input->line_number + 1,
				    "a zero byte: not a text file. " EXPORT_ADVICE);
		else if (!input->at_end && !input->is_preview && refill(input))
			continue;
		return NULL;
	}
}

char *input_line(struct input *input)
{
	char *end;

	while ((end = complete_line(input))) {
		char *line = input->text + input->next;
		bool ends_crlf = input->after_cr && end == line && *end == '\n';

		input->after_cr = *end == '\r';
		input->next = end + 1 - input->text;
		input->line_number += !ends_crlf;

		/* Joining files leaves byte-order marks in the middle too. */
		if (*line == *UTF8_BOM && after_prefix(line, UTF8_BOM))
			line += strlen(UTF8_BOM);
		input->untrimmed = line;
		while (is_blank(*line))
			line++;
		while (end > line && is_blank(end[-1]))
			end--;
		if (end > line) {
			input->line_end = end;
			input->terminator = *end;
			*end = '\0';
			return line;
		}
	}
	return NULL;
}

void input_unread(struct input *input)
{
	*input->line_end = input->terminator;
	input->next = input->untrimmed - input->text;
	input->line_number--;
	input->after_cr = false;
}
