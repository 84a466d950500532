// SPDX-License-Identifier: GPL-2.0
/* U-Boot's drivers for the bench's GPIO lines, PWM, encoder and display controller. */

#include <dm.h>
#include <panel.h>
#include <pwm.h>
#include <video.h>
#include <video_bridge.h>
#include <asm/gpio.h>

#include "bench.h"

#define BENCH_LINES 19

#define BENCH_IDS(part) ((const struct udevice_id[]){ { "lvds-tv,bench-" #part }, { } })

static int bench_gpio_get(struct udevice *dev, unsigned int line)
{
	return !!(JOURNAL->states[JOURNAL->last].lines & BIT(line));
}

static int bench_gpio_set(struct udevice *dev, unsigned int line, int level)
{
	struct bench_state *state = bench_change();

	if (level && dev_read_u32_default(dev, "lvds-tv,stuck-in-u-boot", BENCH_LINES) == line)
		return -EIO;

	state->lines = (state->lines & ~BIT(line)) | (unsigned long)!!level << line;

	return 0;
}

static int bench_gpio_probe(struct udevice *dev)
{
	struct gpio_dev_priv *bank = dev_get_uclass_priv(dev);

	bank->gpio_count = BENCH_LINES;

	return 0;
}

static const struct dm_gpio_ops bench_gpio_ops = {
	.get_value = bench_gpio_get,
	.set_value = bench_gpio_set,
	.direction_output = bench_gpio_set,
};

U_BOOT_DRIVER(bench_board) = {
	.name = "bench_board", .id = UCLASS_GPIO, .of_match = BENCH_IDS(board),
	.ops = &bench_gpio_ops, .probe = bench_gpio_probe,
};

static int bench_pwm_config(struct udevice *dev, uint channel, uint period, uint duty)
{
	struct bench_pwm *pwm = &bench_change()->pwm;

	pwm->period = period;
	pwm->duty = duty;

	return 0;
}

static int bench_pwm_enable(struct udevice *dev, uint channel, bool enable)
{
	bench_change()->pwm.enabled = enable;

	return 0;
}

static const struct pwm_ops bench_pwm_ops = {
	.set_config = bench_pwm_config,
	.set_enable = bench_pwm_enable,
};

U_BOOT_DRIVER(bench_pwm) = {
	.name = "bench_pwm", .id = UCLASS_PWM, .of_match = BENCH_IDS(pwm),
	.ops = &bench_pwm_ops,
};

static int bench_encoder_attach(struct udevice *dev)
{
	struct udevice *panel;

	bench_change()->encoder = true;

	return uclass_first_device_err(UCLASS_PANEL, &panel) ?: panel_enable_backlight(panel);
}

static int bench_encoder_remove(struct udevice *dev)
{
	bench_change()->encoder = false;

	return 0;
}

static const struct video_bridge_ops bench_encoder_ops = { .attach = bench_encoder_attach };

U_BOOT_DRIVER(bench_encoder) = {
	.name = "bench_encoder", .id = UCLASS_VIDEO_BRIDGE, .of_match = BENCH_IDS(encoder),
	.ops = &bench_encoder_ops,
	.remove = bench_encoder_remove,
};

static void bench_display_start(const struct display_timing *t)
{
	struct bench_state *state = bench_change();

	state->pixel_clock = true;
	state->video = (struct bench_video){
		DIV_ROUND_CLOSEST(t->pixelclock.typ, 1000), t->hactive.typ,
		t->hactive.typ + t->hfront_porch.typ + t->hsync_len.typ + t->hback_porch.typ,
		t->vactive.typ,
		t->vactive.typ + t->vfront_porch.typ + t->vsync_len.typ + t->vback_porch.typ,
	};
}

/* On a SoC's encoder, the order is the i.MX8MP's: the picture starts after the backlight's call. */
static int bench_display_probe(struct udevice *dev)
{
	struct video_priv *video = dev_get_uclass_priv(dev);
	struct udevice *bridge, *panel;
	struct display_timing timing;
	int ret;

	bench_mark("probe");
	ret = uclass_first_device_err(UCLASS_VIDEO_BRIDGE, &bridge) ?:
	      uclass_first_device_err(UCLASS_PANEL, &panel);
	if (!ret && panel_get_display_timing(panel, &timing))
		ret = ofnode_decode_panel_timing(dev_ofnode(panel), &timing);
	if (ret || dev_read_bool(dev, "lvds-tv,fails-in-u-boot"))
		return ret ?: -EIO;

	video->xsize = timing.hactive.typ;
	video->ysize = timing.vactive.typ;
	video->bpix = VIDEO_BPP32;

	if (!device_is_compatible(bridge, "lvds-tv,bench-encoder"))
		bench_display_start(&timing);
	ret = video_bridge_attach(bridge);
	bench_display_start(&timing);

	return ret;
}

static int bench_display_bind(struct udevice *dev)
{
	struct video_uc_plat *plat = dev_get_uclass_plat(dev);

	plat->size = 1920 * 1080 * VNBYTES(VIDEO_BPP32);

	return 0;
}

U_BOOT_DRIVER(bench_display) = {
	.name = "bench_display", .id = UCLASS_VIDEO, .of_match = BENCH_IDS(display),
	.bind = bench_display_bind, .probe = bench_display_probe,
	.flags = DM_FLAG_PRE_RELOC,
};

/* As on the i.MX8MP, LVDS stops only with the display, which U-Boot removes before the kernel. */
U_BOOT_DRIVER(bench_ldb) = {
	.name = "bench_ldb", .id = UCLASS_VIDEO_BRIDGE, .of_match = BENCH_IDS(ldb),
	.ops = &bench_encoder_ops,
};

U_BOOT_DRIVER(bench_lcdif) = {
	.name = "bench_lcdif", .id = UCLASS_VIDEO, .of_match = BENCH_IDS(lcdif),
	.bind = bench_display_bind, .probe = bench_display_probe,
	.remove = bench_encoder_remove, .flags = DM_FLAG_PRE_RELOC | DM_FLAG_OS_PREPARE,
};
