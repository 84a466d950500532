// SPDX-License-Identifier: GPL-2.0
/* What the panel tells DRM, and the pins that go with it. */

#include <drm_fourcc.h>
#include <linux/media-bus-format.h>
#include <sys/sysmacros.h>
#include <sys/stat.h>

#include "lib/fixture.h"

/* From the kernel's drm_connector.h, and from newer headers than some have. */
#define BUS_FLAG_DE_HIGH	0x2
#define BUS_FLAG_SAMPLE_FALLING	0x4
#define BUS_FLAG_SAMPLE_RISING	0x8
#define UPSIDE_DOWN		1
#define VESA_24			MEDIA_BUS_FMT_RGB888_1X7X4_SPWG
#define JEIDA_24		MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA
#define VESA_30			0x1026
#define JEIDA_30		0x1027

static const char *lane_order(void)
{
	return read_file("%s/of_node/data-mapping", tv->panel);
}

BENCH_FIXTURE(connector, ALL());

TV_TEST(connector, lists_the_datasheet_modes)
{
	const struct model *model = tv->model;

	ASSERT_EQ(model->num_modes, tv->num_modes);
	for (int i = 0; i < tv->num_modes; i++) {
		EXPECT_EQ(1920, tv->modes[i].hdisplay);
		EXPECT_EQ(1080, tv->modes[i].vdisplay);
		EXPECT_EQ(model->modes[i].clock_khz, tv->modes[i].clock);
		EXPECT_EQ(model->modes[i].htotal, tv->modes[i].htotal);
		EXPECT_EQ(model->modes[i].vtotal, tv->modes[i].vtotal);
		EXPECT_EQ(!i, !!(tv->modes[i].type & DRM_MODE_TYPE_PREFERRED));
	}
}

TV_TEST(connector, is_connected_and_has_its_size)
{
	drmModeConnector *connector = drmModeGetConnector(tv->card, tv->connector);

	ASSERT_NE(NULL, connector);
	EXPECT_EQ(DRM_MODE_CONNECTED, connector->connection);
	EXPECT_EQ(tv->model->width_mm, connector->mmWidth);
	EXPECT_EQ(tv->model->height_mm, connector->mmHeight);
	drmModeFreeConnector(connector);
}

BENCH_FIXTURE(mapping, ALL(), "lc470wuf+vesa-24", "lc470wuf+jeida-24",
	      "lc470wuf+vesa-30+four-lines", "lc420wue+vesa-24", "lc420wue+vesa-30+opc",
	      "lc420wue-direct+jeida-30+opc", "lc370wue-direct+vesa-24", "lc370wue+vesa-30+opc",
	      "lc320wun+vesa-24+reverse", "lc320wun-direct+vesa-30+opc+reverse", "v470h2+vesa-24");

TV_TEST(mapping, sets_the_option_pins)
{
	bool jeida = strstr(lane_order(), "jeida"), deep = strstr(lane_order(), "30");

	ASSERT_TRUE(tv_comes_on(tv));
	EXPECT_EQ(jeida, tv_level(tv, "lvds-select"));
	EXPECT_EQ(deep, tv_level(tv, "bit-select"));
	EXPECT_EQ(tv_has(tv, "lg,opc"), tv_level(tv, "opc-enable"));
	EXPECT_EQ(tv_has(tv, "lg,reverse"), tv_level(tv, "reverse"));
}

TV_TEST(mapping, reaches_the_display_controller)
{
	bool jeida = strstr(lane_order(), "jeida"), deep = strstr(lane_order(), "30");
	bool rising = strstr(tv->board, "four-lines");

	ASSERT_TRUE(tv_use_format(tv, deep ? DRM_FORMAT_XRGB2101010 : DRM_FORMAT_XRGB8888));
	ASSERT_OK(tv_on(tv));

	if (tv->transmitter) {
		EXPECT_EQ(deep ? MEDIA_BUS_FMT_RGB101010_1X30 : MEDIA_BUS_FMT_RGB888_1X24,
			  tv_value(tv, "bus", 0));
		EXPECT_EQ(BUS_FLAG_DE_HIGH |
			  (rising ? BUS_FLAG_SAMPLE_RISING : BUS_FLAG_SAMPLE_FALLING),
			  tv_value(tv, "bus", 1));
	} else {
		EXPECT_EQ(deep ? (jeida ? JEIDA_30 : VESA_30) : (jeida ? JEIDA_24 : VESA_24),
			  tv_value(tv, "bus", 0));
		EXPECT_NE(0, tv_value(tv, "bus", 1) & BUS_FLAG_DE_HIGH);
	}
}

TV_TEST(mapping, reports_its_depth)
{
	bool deep = strstr(lane_order(), "30");
	char file[PATH_MAX];
	struct stat card;

	ASSERT_OK(tv_on(tv));
	ASSERT_OK(fstat(tv->card, &card));
	ASSERT_TRUE(find_file(file, "/sys/kernel/debug/dri/%u/LVDS-*/output_bpc",
			      minor(card.st_rdev)));
	EXPECT_STREQ(deep ? "Maximum: 10" : "Maximum: 8", read_file("%s", file));
}

BENCH_FIXTURE(mounting, "lc420wue+rotated+strapped");

TV_TEST(mounting, reports_its_orientation)
{
	EXPECT_EQ(UPSIDE_DOWN, tv_connector_property(tv, "panel orientation"));
}

TV_TEST(mounting, reports_its_label)
{
	EXPECT_NE(NULL, strstr(tv_debugfs(tv), "label: Shop \"window\"\n"));
}

TV_TEST(mounting, leaves_strapped_pins_alone)
{
	ASSERT_TRUE(tv_comes_on(tv));
	EXPECT_EQ(0, tv_edges(tv, "lvds-select", -1, 0));
}

TEST_HARNESS_MAIN
