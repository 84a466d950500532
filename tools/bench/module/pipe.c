// SPDX-License-Identifier: GPL-2.0
/* The display controller's plane, CRTC and encoder. It makes timing, and reads no pixel. */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/units.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "display.h"

#define BENCH_GAMMA_SIZE 256

static const u32 bench_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };

static void bench_start_scanning(struct bench_display *display)
{
	const struct drm_display_mode *mode = &display->crtc.state->adjusted_mode;
	struct bench_board *board = display->board;

	if (display->scanning)
		return;

	scoped_guard(mutex, &board->lock) {
		board->video = (struct bench_video){
			mode->clock, mode->hdisplay, mode->htotal, mode->vdisplay, mode->vtotal,
		};
		bench_settle(board);
	}

	WARN_ON(clk_set_rate(display->clock, mode->clock * KILO));
	WARN_ON(clk_prepare_enable(display->clock));
	display->scanning = true;
}

static void bench_stop_scanning(struct bench_display *display)
{
	struct bench_board *board = display->board;

	if (!display->scanning)
		return;

	/* rcar-du first waits for frames to end. */
	if (board->quirks[QUIRK_LATE_STOP])
		fsleep(ktime_to_us(display->frame_time) * board->quirks[QUIRK_LATE_STOP]);

	clk_disable_unprepare(display->clock);
	display->scanning = false;

	guard(mutex)(&board->lock);

	board->encoder = false;
	bench_settle(board);
}

static enum hrtimer_restart bench_vblank(struct hrtimer *timer)
{
	struct bench_display *display = container_of(timer, struct bench_display, vblank_timer);

	if (!READ_ONCE(display->vblank_wanted))
		return HRTIMER_NORESTART;

	hrtimer_forward_now(timer, display->frame_time);
	drm_crtc_handle_vblank(&display->crtc);

	return HRTIMER_RESTART;
}

static int bench_enable_vblank(struct drm_crtc *crtc)
{
	struct bench_display *display = to_bench_display(crtc->dev);

	WRITE_ONCE(display->vblank_wanted, true);
	hrtimer_start(&display->vblank_timer, display->frame_time, HRTIMER_MODE_REL);

	return 0;
}

/* Cancelling the timer here would deadlock with its handler, on the vblank lock. */
static void bench_disable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_bench_display(crtc->dev)->vblank_wanted, false);
}

static int bench_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* So that closing the card switches the display off. */
	return new->enable && !new->plane_mask ? -EINVAL : 0;
}

/* After the bridges' checks, as with a real PLL. */
static bool bench_crtc_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
			     struct drm_display_mode *adjusted)
{
	int ppm = to_bench_display(crtc->dev)->board->quirks[QUIRK_CLOCK_ERROR_PPM];

	adjusted->clock = mode->clock + div_s64((s64)mode->clock * ppm, MEGA);

	return true;
}

static void bench_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;
	struct bench_display *display = to_bench_display(crtc->dev);

	display->frame_time = div_u64((u64)mode->htotal * mode->vtotal * MEGA, mode->clock);
	if (!display->board->quirks[QUIRK_LATE_CRTC])
		bench_start_scanning(display);

	drm_crtc_vblank_on(crtc);
}

static void bench_send_event(struct drm_crtc *crtc)
{
	struct drm_pending_vblank_event *event = crtc->state->event;

	if (!event)
		return;

	guard(spinlock_irq)(&crtc->dev->event_lock);

	crtc->state->event = NULL;
	if (crtc->state->active && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
}

static void bench_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct bench_display *display = to_bench_display(crtc->dev);

	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&display->vblank_timer);
	bench_stop_scanning(display);
}

static void bench_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	bench_send_event(crtc);
}

static const struct drm_crtc_helper_funcs bench_crtc_helpers = {
	.mode_fixup = bench_crtc_fixup,
	.atomic_check = bench_crtc_check,
	.atomic_enable = bench_crtc_enable,
	.atomic_disable = bench_crtc_disable,
	.atomic_flush = bench_crtc_flush,
};

static const struct drm_crtc_funcs bench_crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = bench_enable_vblank,
	.disable_vblank = bench_disable_vblank,
};

/*
 * The encoder's hooks come between the bridges' two rounds. A late CRTC starts
 * and stops here, which gives the order of Linux 6.17 on any kernel.
 */
static void bench_output_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_display *display = to_bench_display(encoder->dev);
	struct drm_bridge *bridge = list_first_entry(&encoder->bridge_chain, struct drm_bridge,
						     chain_node);
	struct drm_bridge_state *agreed = drm_atomic_get_new_bridge_state(state, bridge);

	bench_start_scanning(display);
	if (!agreed)
		return;

	guard(mutex)(&display->board->lock);

	bench_record(display->board, "bus %u %u", agreed->input_bus_cfg.format,
		     agreed->input_bus_cfg.flags);
}

static void bench_output_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_display *display = to_bench_display(encoder->dev);

	if (display->board->quirks[QUIRK_LATE_CRTC])
		bench_stop_scanning(display);
}

static const struct drm_encoder_helper_funcs bench_output_helpers = {
	.atomic_enable = bench_output_enable,
	.atomic_disable = bench_output_disable,
};

static const struct drm_encoder_funcs bench_output_funcs = {
	.destroy = drm_encoder_cleanup,
};

static void bench_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
}

static const struct drm_plane_helper_funcs bench_plane_helpers = {
	.atomic_update = bench_plane_update,
};

static const struct drm_plane_funcs bench_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.reset = drm_atomic_helper_plane_reset,
	.destroy = drm_plane_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

int bench_pipe_init(struct bench_display *display)
{
	struct drm_device *drm = &display->drm;
	int ret;

	hrtimer_setup(&display->vblank_timer, bench_vblank, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	ret = drm_universal_plane_init(drm, &display->plane, 0, &bench_plane_funcs, bench_formats,
				       ARRAY_SIZE(bench_formats), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL) ?:
	      drm_crtc_init_with_planes(drm, &display->crtc, &display->plane, NULL,
					&bench_crtc_funcs, NULL) ?:
	      drm_encoder_init(drm, &display->encoder, &bench_output_funcs, DRM_MODE_ENCODER_DPI,
			       NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&display->plane, &bench_plane_helpers);
	drm_crtc_helper_add(&display->crtc, &bench_crtc_helpers);
	drm_encoder_helper_add(&display->encoder, &bench_output_helpers);
	display->encoder.possible_crtcs = drm_crtc_mask(&display->crtc);

	/* modetest complains if there is no gamma table to set. */
	drm_crtc_enable_color_mgmt(&display->crtc, 0, false, BENCH_GAMMA_SIZE);

	return drm_mode_crtc_set_gamma_size(&display->crtc, BENCH_GAMMA_SIZE) ?:
	       drm_vblank_init(drm, 1);
}
