// SPDX-License-Identifier: GPL-2.0
/*
 * What mainline's DSI-to-LVDS bridge drivers need: a DSI host, and their chip
 * on an I2C bus. The chip is held in reset while the line tx-run0 is low.
 * The register write at which each chip starts its LVDS output is assumed.
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/sizes.h>

#include <drm/drm_mipi_dsi.h>

#include "bench.h"

#define SN65_SOFT_RESET		0x09
#define SN65_PLL_STATUS		0x0a
#define SN65_PLL_LOCKED		BIT(7)
#define SN65_PLL_ENABLE		0x0d

#define TC358775_LVDS_CONFIG	0x049c

#define LT9211_PAGE		0xff
#define LT9211_ID		0x8100
#define LT9211_TX_PLL_START	0x8713
#define LT9211_TX_PLL_STATUS	0x871f
#define LT9211_DETECTED		0xd082
#define LT9211_RGB888		0x0a
#define LT9211_RECOVERY_STATUS	0xd087

struct bench_dsi {
	struct bench_chip chip;
	const struct bench_dsi_model *model;
	struct bench_board *board;
	struct mipi_dsi_host host;
	struct i2c_adapter bus;
	struct debugfs_blob_wrapper file;
	bool accessed;
	u16 address;
	u8 registers[SZ_64K];
};

struct bench_dsi_model {
	unsigned int address_bytes;
	/* The register that holds the high byte of the address, or 0. */
	u8 page_register;
	/* Called after a byte has been stored. */
	void (*written)(struct bench_dsi *dsi, u16 address, u8 value);
};

/* It transmits from the soft reset that follows the start of its PLL, until the PLL stops. */
static void bench_sn65_written(struct bench_dsi *dsi, u16 address, u8 value)
{
	bool pll_on = dsi->registers[SN65_PLL_ENABLE] & 1;

	if (address == SN65_SOFT_RESET)
		dsi->board->encoder |= value & 1;
	dsi->board->encoder &= pll_on;

	dsi->registers[SN65_PLL_STATUS] &= ~SN65_PLL_LOCKED;
	if (pll_on)
		dsi->registers[SN65_PLL_STATUS] |= SN65_PLL_LOCKED;
}

static void bench_tc358775_written(struct bench_dsi *dsi, u16 address, u8 value)
{
	if (address == TC358775_LVDS_CONFIG)
		dsi->board->encoder = value & 1;
}

/* Its PLLs lock at once, which is the best case. It measures the video that it receives. */
static void bench_lt9211_written(struct bench_dsi *dsi, u16 address, u8 value)
{
	const struct bench_video *video = &dsi->board->video;
	u32 line_bytes = dsi->board->pixel_clock ? 3 * video->hdisplay : 0;
	const u8 detected[] = {
		line_bytes >> 8, line_bytes, LT9211_RGB888, video->vdisplay >> 8, video->vdisplay,
	};

	if (address == LT9211_TX_PLL_START)
		dsi->board->encoder = value & BIT(7);

	memcpy(&dsi->registers[LT9211_ID], "\x18\x01", 2);
	memcpy(&dsi->registers[LT9211_DETECTED], detected, sizeof(detected));
	dsi->registers[LT9211_RECOVERY_STATUS] = BIT(3);
	memset(&dsi->registers[LT9211_TX_PLL_STATUS], dsi->board->encoder ? BIT(7) : 0, 2);
}

static const struct bench_dsi_model bench_sn65 = { 1, 0, bench_sn65_written };
static const struct bench_dsi_model bench_tc358775 = { 2, 0, bench_tc358775_written };
static const struct bench_dsi_model bench_lt9211 = { 1, LT9211_PAGE, bench_lt9211_written };

static const struct of_device_id bench_dsi_chips[] = {
	{ .compatible = "lontium,lt9211", .data = &bench_lt9211 },
	{ .compatible = "ti,sn65dsi83", .data = &bench_sn65 },
	{ .compatible = "ti,sn65dsi84", .data = &bench_sn65 },
	{ .compatible = "toshiba,tc358775", .data = &bench_tc358775 },
	{ }
};

static void bench_dsi_follow(struct bench_chip *chip)
{
	struct bench_dsi *dsi = container_of(chip, struct bench_dsi, chip);

	if (test_bit(LINE_TX_RUN, &dsi->board->lines))
		return;

	if (dsi->accessed)
		memset(dsi->registers, 0, sizeof(dsi->registers));
	dsi->accessed = false;
	dsi->board->encoder = false;
}

static u16 bench_dsi_next_address(struct bench_dsi *dsi)
{
	u8 page_register = dsi->model->page_register;
	u16 address = dsi->address++;

	if (page_register && address != page_register)
		address |= dsi->registers[page_register] << 8;

	return address;
}

static void bench_dsi_write(struct bench_dsi *dsi, const u8 *bytes, unsigned int count)
{
	dsi->address = 0;

	for (unsigned int i = 0; i < count; i++) {
		u16 address;

		if (i < dsi->model->address_bytes) {
			dsi->address = dsi->address << 8 | bytes[i];
			continue;
		}

		address = bench_dsi_next_address(dsi);
		dsi->registers[address] = bytes[i];
		dsi->model->written(dsi, address, bytes[i]);
	}
}

static int bench_dsi_transfer(struct i2c_adapter *bus, struct i2c_msg *messages, int count)
{
	struct bench_dsi *dsi = container_of(bus, struct bench_dsi, bus);

	guard(mutex)(&dsi->board->lock);

	if (!test_bit(LINE_TX_RUN, &dsi->board->lines))
		return -ENXIO;

	dsi->accessed = true;
	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (!(message->flags & I2C_M_RD)) {
			bench_dsi_write(dsi, message->buf, message->len);
			continue;
		}

		for (unsigned int i = 0; i < message->len; i++)
			message->buf[i] = dsi->registers[bench_dsi_next_address(dsi)];
	}
	bench_settle(dsi->board);

	return count;
}

static u32 bench_dsi_functionality(struct i2c_adapter *bus)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm bench_dsi_algorithm = {
	.master_xfer = bench_dsi_transfer,
	.functionality = bench_dsi_functionality,
};

static int bench_dsi_accept(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	return 0;
}

static const struct mipi_dsi_host_ops bench_dsi_host_ops = {
	.attach = bench_dsi_accept,
	.detach = bench_dsi_accept,
};

static const struct bench_dsi_model *bench_dsi_find_model(struct device_node *bus)
{
	struct device_node *np __free(device_node) = of_get_next_child(bus, NULL);
	const struct of_device_id *match = of_match_node(bench_dsi_chips, np);

	return match ? match->data : NULL;
}

static int bench_dsi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bench_board *board = bench_board_of(dev);
	struct bench_dsi *dsi;
	int ret;

	if (IS_ERR(board))
		return PTR_ERR(board);

	dsi = devm_kzalloc(dev, sizeof(*dsi), GFP_KERNEL);
	if (!dsi)
		return -ENOMEM;

	dsi->board = board;
	dsi->chip.follow = bench_dsi_follow;
	dsi->host.dev = dev;
	dsi->host.ops = &bench_dsi_host_ops;
	dsi->bus.algo = &bench_dsi_algorithm;
	dsi->bus.dev.parent = dev;
	dsi->bus.dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	strscpy(dsi->bus.name, "bench", sizeof(dsi->bus.name));
	dsi->file = (struct debugfs_blob_wrapper){ dsi->registers, sizeof(dsi->registers) };

	dsi->model = bench_dsi_find_model(dsi->bus.dev.of_node);
	if (!dsi->model)
		return dev_err_probe(dev, -EINVAL, "the I2C bus has no chip that is modelled\n");

	ret = mipi_dsi_host_register(&dsi->host);
	if (ret)
		return ret;

	ret = i2c_add_adapter(&dsi->bus);
	if (ret) {
		mipi_dsi_host_unregister(&dsi->host);
		return ret;
	}

	debugfs_create_blob("registers", 0444, board->folder, &dsi->file);

	guard(mutex)(&board->lock);

	board->chip = &dsi->chip;

	return 0;
}

BENCH_DRIVER(bench_dsi_driver, "bench-dsi", "lvds-tv,bench-dsi", .probe = bench_dsi_probe,
	     .driver.suppress_bind_attrs = true);
