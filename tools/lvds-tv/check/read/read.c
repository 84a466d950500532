// SPDX-License-Identifier: GPL-2.0
#include "read.h"

static const struct reader readers[] = {
	{ "record", is_record, .read_events = read_record },
	{ "ftrace", is_ftrace, .read_events = read_ftrace },
	{ "vcd", is_vcd, .read_channels = read_vcd },
	{ "csv", .read_channels = read_csv },
};

const struct reader *reader_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(readers); i++)
		if (names_match(name, readers[i].name))
			return &readers[i];
	return NULL;
}

static const struct reader *detect_format(struct input *input)
{
	struct input preview;
	const char *line;

	input_preview(input, &preview);
	while ((line = input_line(&preview)))
		for (size_t i = 0; i < ARRAY_SIZE(readers); i++)
			if (readers[i].recognises && readers[i].recognises(line))
				return &readers[i];
	return reader_find("csv");
}

static bool read_file(struct channels *channels)
{
	struct capture *capture = channels->capture;
	const struct options *options = capture->options;
	struct input *input = channels->input;
	const struct reader *reader = options->reader ?: detect_format(input);

	capture->format = capture->format ?: reader->name;
	if (reader->read_events && options->mapped)
		return file_error(input, "--map is for VCD and CSV, but the format is %s",
				  reader->name);
	if (reader->read_channels && (!reader->read_channels(channels) || input->failed))
		return false;
	if (options->path_count > 1 && (reader->read_events || capture->is_exact))
		return file_error(input, "a record, a trace or a --vcd file is a whole capture; %s",
				  "give it alone");
	if (reader->read_events)
		return reader->read_events(input, capture) && !input->failed;
	return channels_end_file(channels) && (!channels->is_last_file || channels_end(channels));
}

bool read_capture(struct capture *capture)
{
	static struct channel list[CHANNELS_MAX];	/* only the part in use takes memory */
	const struct options *options = capture->options;
	struct input input;
	struct channels channels = { .input = &input, .capture = capture, .list = list };
	bool ok = true;

	for (size_t i = 0; ok && i < options->path_count; i++) {
		channels.is_last_file = i + 1 == options->path_count;
		ok = input_open(&input, options->paths[i]) && read_file(&channels);
		if (input.file && input.file != stdin)
			fclose(input.file);
	}
	if (!ok)
		return false;
	bind_doubt_unplaced(&channels);
	if (!capture->latest.present)
		return file_error(&input, "read as %s, it holds no level of any known signal",
				  capture->format);
	capture_finish(capture);
	return true;
}
