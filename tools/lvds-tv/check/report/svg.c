// SPDX-License-Identifier: GPL-2.0
#include "common/text.h"
#include "picture.h"

#define CHARACTER_WIDTH 7
#define ARROW 6

static const char sheet[] =
	"text{font:13px 'Helvetica Neue',Helvetica,Arial,'DejaVu Sans',sans-serif;fill:#1f2933}\n"
	".title{font-size:20px;font-weight:bold}\n"
	".bold{font-weight:bold}\n"
	".small{font-size:11px}\n"
	".middle{text-anchor:middle}\n"
	".end{text-anchor:end}\n"
	"text.quiet{fill:#616e7c}\n"
	"text.kept{fill:#146c43}\n"
	"text.broken{fill:#c81e1e;font-weight:bold}\n"
	"text.level{fill:#323f4b}\n"
	"path.kept{stroke:#146c43;fill:#146c43}\n"
	"path.broken{stroke:#c81e1e;fill:#c81e1e;stroke-width:1.6}\n"
	"path.quiet{stroke:#616e7c;fill:#616e7c}\n"
	".paper{fill:#fff}\n"
	".stripe{fill:#f3f5f7}\n"
	".alarm{fill:#c81e1e;fill-opacity:.09}\n"
	".guide{stroke:#dde2e7}\n"
	".rule{stroke:#9aa5b1}\n"
	".fault{stroke:#c81e1e;stroke-dasharray:4 3}\n"
	"path.sign{fill:none;stroke-width:2;stroke-linecap:round;stroke-linejoin:round}\n"
	".power{stroke:#6741b8;fill:#e9e3f7}\n"
	".control{stroke:#616e7c;fill:#e8ebee}\n"
	".video{stroke:#1c64a8;fill:#d9e9f8}\n"
	".lamp{stroke:#c77c02;fill:#fdeec8}\n"
	".wave{stroke-width:1.8;stroke-linejoin:round;fill:none}\n"
	".trace{stroke-width:1.2}\n"
	".area{stroke:none}\n";

static void put_escaped(FILE *out, const char *text, int most)
{
	for (; *text && most > 0; most--) {
		uint32_t character = utf8_next(&text);

		if (most == 1 && *text)
			fputs("\u2026", out);
		else if (character == '<' || character == '>' || character == '&')
			fprintf(out, "&#%u;", character);
		else
			utf8_put_character(out, character);
	}
}

void svg_begin(FILE *out, int width, int height, const char *title)
{
	fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", out);
	fputs("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"", out);
	fprintf(out, " width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<title>", width, height,
		width, height);
	put_escaped(out, title, INT32_MAX);
	fprintf(out, "</title>\n<style>\n%s</style>\n", sheet);
	svg_rect(out, "paper", 0, 0, width, height);
}

void svg_line(FILE *out, const char *style, int x1, int y1, int x2, int y2)
{
	fprintf(out, "<path class=\"%s\" d=\"M%d %dL%d %d\"/>\n", style, x1, y1, x2, y2);
}

void svg_rect(FILE *out, const char *style, int x, int y, int width, int height)
{
	fprintf(out, "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n", style,
		x, y, width, height);
}

void svg_text_within(FILE *out, const char *style, int x, int y, int width, const char *text)
{
	fprintf(out, "<text class=\"%s\" x=\"%d\" y=\"%d\">", style, x, y);
	put_escaped(out, text, width / CHARACTER_WIDTH);
	fputs("</text>\n", out);
}

void svg_text(FILE *out, const char *style, int x, int y, const char *text)
{
	svg_text_within(out, style, x, y, INT32_MAX, text);
}

void svg_span(FILE *out, const char *style, int left, int right, int y)
{
	fprintf(out, "<path class=\"%s\" d=\"", style);
	if (left == right)
		fprintf(out, "M%d %dl3 4l3-4l-3-4z", left - 3, y);
	else
		fprintf(out, "M%d %dv10m0-5H%dm0-5v10", left, y - 5, right);
	if (right - left > 2 * ARROW + 2)
		fprintf(out, "M%d %dl%d-2v4zM%d %dl-%d-2v4z", left + 1, y, ARROW, right - 1, y,
			ARROW);
	fputs("\"/>\n", out);
}

void svg_sign(FILE *out, bool is_tick, int x, int y)
{
	fprintf(out, "<path class=\"sign %s\" d=\"M%d %d%s\"/>\n", is_tick ? "kept" : "broken", x,
		y, is_tick ? "m-5 0l3 4l7-8" : "m-4-4l8 8m0-8l-8 8");
}

int svg_text_width(const char *text)
{
	int width = 0;

	for (; *text; utf8_next(&text))
		width += CHARACTER_WIDTH;
	return width;
}
