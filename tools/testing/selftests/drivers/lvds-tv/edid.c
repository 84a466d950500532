// SPDX-License-Identifier: GPL-2.0
/* The EDID leaves the connector as it was, and so does one that replaces it. */

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "lib/fixture.h"

#define EDID_SIZE	128
#define FIRMWARE	"lvds-tv-selftest.bin"
#define PARAMETER	"/sys/module/drm/parameters/edid_firmware"

enum { INPUT = 20, WIDTH_CM = 21, WHITE_X = 33, ESTABLISHED = 35, CHECKSUM = 127 };

static bool read_edid(uint8_t *edid)
{
	drmModePropertyBlobRes *blob =
		drmModeGetPropertyBlob(tv->card, tv_connector_property(tv, "EDID"));
	bool found = blob && blob->length == EDID_SIZE;

	if (found)
		memcpy(edid, blob->data, EDID_SIZE);
	drmModeFreePropertyBlob(blob);

	return found;
}

/* Probes the connector. @bus is what the display controller was given before. */
static void expect_unchanged(struct __test_metadata *_metadata, const int64_t *bus)
{
	drmModeConnector *connector = drmModeGetConnector(tv->card, tv->connector);
	bool deep = strstr(read_file("%s/of_node/data-mapping", tv->panel), "30");
	char file[PATH_MAX];
	struct stat card;

	ASSERT_NE(NULL, connector);
	EXPECT_EQ(tv->model->num_modes, connector->count_modes);
	EXPECT_OK(memcmp(tv->modes, connector->modes, tv->num_modes * sizeof(*tv->modes)));
	EXPECT_EQ(tv->model->width_mm, connector->mmWidth);
	EXPECT_EQ(tv->model->height_mm, connector->mmHeight);
	EXPECT_EQ(tv_has(tv, "lg,reverse") ? DRM_MODE_SUBPIXEL_UNKNOWN :
		  DRM_MODE_SUBPIXEL_HORIZONTAL_RGB, connector->subpixel);
	drmModeFreeConnector(connector);

	ASSERT_OK(fstat(tv->card, &card));
	/* Linux 5.10 lacks this file. On other kernels, connector.c insists on it. */
	if (find_file(file, "/sys/kernel/debug/dri/%u/LVDS-*/output_bpc", minor(card.st_rdev)))
		EXPECT_STREQ(deep ? "Maximum: 10" : "Maximum: 8", read_file("%s", file));

	ASSERT_OK(tv_off(tv));
	ASSERT_OK(tv_on(tv));
	EXPECT_EQ(bus[0], tv_value(tv, "bus", 0));
	EXPECT_EQ(bus[1], tv_value(tv, "bus", 1));
}

/* Another white, and with it another size, depth and modes, which must not count. */
static bool write_measured(uint8_t *edid)
{
	FILE *file;

	edid[WHITE_X] += 4;
	edid[WIDTH_CM] = 30;
	edid[INPUT] = 0x90;
	edid[ESTABLISHED] = 0xff;
	edid[CHECKSUM] = 0;
	for (int i = 0; i < CHECKSUM; i++)
		edid[CHECKSUM] -= edid[i];

	mkdir("/lib/firmware", 0755);
	file = fopen("/lib/firmware/" FIRMWARE, "w");

	return file && fwrite(edid, EDID_SIZE, 1, file) == 1 && !fclose(file);
}

BENCH_FIXTURE(edid, "lc420wue", "v470h2-direct", "lc320wun+vesa-24+reverse");

TV_TEST(edid, can_be_replaced_and_changes_nothing_else)
{
	uint8_t ours[EDID_SIZE], measured[EDID_SIZE], found[EDID_SIZE];
	int64_t bus[2];

	ASSERT_TRUE(read_edid(ours));
	ASSERT_OK(tv_on(tv));
	bus[0] = tv_value(tv, "bus", 0);
	bus[1] = tv_value(tv, "bus", 1);
	expect_unchanged(_metadata, bus);

	memcpy(measured, ours, EDID_SIZE);
	ASSERT_TRUE(write_measured(measured) && write_file(FIRMWARE, PARAMETER));
	expect_unchanged(_metadata, bus);
	EXPECT_TRUE(read_edid(found) && !memcmp(measured, found, EDID_SIZE));

	/* An entry for no connector, as an empty line would count as a name. */
	ASSERT_TRUE(write_file("none:" FIRMWARE, PARAMETER));
	expect_unchanged(_metadata, bus);
	EXPECT_TRUE(read_edid(found) && !memcmp(ours, found, EDID_SIZE));
}

TEST_HARNESS_MAIN
