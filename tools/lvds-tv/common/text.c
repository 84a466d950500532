// SPDX-License-Identifier: GPL-2.0
#include "text.h"

uint32_t utf8_next(const char **text)
{
	static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *bytes = (const unsigned char *)(*text)++;
	uint32_t character = bytes[0];
	int tail;

	if (character < 0x80)
		return character;
	if (character < 0xc0 || character >= 0xf8)
		return UTF8_REPLACEMENT;

	tail = 1 + (character >= 0xe0) + (character >= 0xf0);
	character &= 0x3f >> tail;
	for (int i = 1; i <= tail; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return UTF8_REPLACEMENT;
		character = character << 6 | (bytes[i] & 0x3f);
	}
	if (character < smallest[tail] || character > 0x10ffff ||
	    (character >= 0xd800 && character <= 0xdfff))
		return UTF8_REPLACEMENT;
	*text += tail;
	return character;
}

size_t utf8_encode(char *out, uint32_t character)
{
	static const unsigned char lead[] = { 0, 0xc0, 0xe0, 0xf0 };
	int tail = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	for (int i = tail; i > 0; i--) {
		out[i] = (char)(0x80 | (character & 0x3f));
		character >>= 6;
	}
	out[0] = (char)(lead[tail] | character);
	return tail + 1;
}

void utf8_put_character(FILE *out, uint32_t character)
{
	char bytes[UTF8_MAX_BYTES];

	if (character == '\t')
		character = ' ';
	if (character < 0x20 || (character >= 0x7f && character < 0xa0) ||
	    character == 0xfffe || character == 0xffff)
		character = UTF8_REPLACEMENT;
	fwrite(bytes, 1, utf8_encode(bytes, character), out);
}

void utf8_put_printable(FILE *out, const char *text)
{
	while (*text)
		utf8_put_character(out, utf8_next(&text));
}

void json_string(FILE *out, const char *text)
{
	if (!text) {
		fputs("null", out);
		return;
	}

	fputc('"', out);
	while (*text) {
		uint32_t character = utf8_next(&text);
		char bytes[UTF8_MAX_BYTES];

		if (character == '"' || character == '\\')
			fprintf(out, "\\%c", (int)character);
		else if (character < 0x20 || (character >= 0x7f && character < 0xa0))
			fprintf(out, "\\u%04x", character);
		else
			fwrite(bytes, 1, utf8_encode(bytes, character), out);
	}
	fputc('"', out);
}
