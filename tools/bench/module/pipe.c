// SPDX-License-Identifier: GPL-2.0
/* The display controller's plane, CRTC and encoder. It generates timing but no pixels. */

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

#include "pipe.h"

#define BENCH_GAMMA_SIZE 256

static const u32 bench_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_XRGB2101010 };

static struct bench_pipe *crtc_to_pipe(struct drm_crtc *crtc)
{
	return container_of(crtc, struct bench_pipe, crtc);
}

static struct bench_pipe *encoder_to_pipe(struct drm_encoder *encoder)
{
	return container_of(encoder, struct bench_pipe, encoder);
}

static void bench_start_scanning(struct bench_pipe *pipe)
{
	const struct drm_display_mode *mode = &pipe->crtc.state->adjusted_mode;
	struct bench_board *board = pipe->board;

	if (pipe->scanning)
		return;

	bench_delay(board, QUIRK_SLOW_START);

	scoped_guard(mutex, &board->lock) {
		board->video = (struct bench_video){
			mode->clock, mode->hdisplay, mode->htotal, mode->vdisplay, mode->vtotal,
		};
		bench_settle(board);
	}

	WARN_ON(clk_set_rate(pipe->clock, mode->clock * KILO));
	WARN_ON(clk_prepare_enable(pipe->clock));
	pipe->scanning = true;
}

static void bench_stop_scanning(struct bench_pipe *pipe)
{
	struct bench_board *board = pipe->board;

	if (!pipe->scanning)
		return;

	/* rcar-du first waits for frames to end. */
	if (board->quirks[QUIRK_LATE_STOP])
		fsleep(ktime_to_us(pipe->frame_time) * board->quirks[QUIRK_LATE_STOP]);

	clk_disable_unprepare(pipe->clock);
	pipe->scanning = false;

	if (!board->chip)
		bench_switch_encoder(board, false);
}

static enum hrtimer_restart bench_vblank(struct hrtimer *timer)
{
	struct bench_pipe *pipe = container_of(timer, struct bench_pipe, vblank_timer);

	if (!READ_ONCE(pipe->vblank_wanted))
		return HRTIMER_NORESTART;

	hrtimer_forward_now(timer, pipe->frame_time);
	drm_crtc_handle_vblank(&pipe->crtc);

	return HRTIMER_RESTART;
}

static int bench_enable_vblank(struct drm_crtc *crtc)
{
	struct bench_pipe *pipe = crtc_to_pipe(crtc);

	WRITE_ONCE(pipe->vblank_wanted, true);
	hrtimer_start(&pipe->vblank_timer, pipe->frame_time, HRTIMER_MODE_REL);

	return 0;
}

/* Cancelling the timer here would deadlock with its handler, on the vblank lock. */
static void bench_disable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(crtc_to_pipe(crtc)->vblank_wanted, false);
}

static int bench_crtc_check(struct drm_crtc *crtc, struct bench_crtc_commit *state)
{
	struct drm_crtc_state *new = bench_checked_crtc_state(state, crtc);

	/* So that closing the card switches the display off. */
	return new->enable && !new->plane_mask ? -EINVAL : 0;
}

/* After the bridges' checks, as with a real PLL. */
static bool bench_crtc_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
			     struct drm_display_mode *adjusted)
{
	int ppm = crtc_to_pipe(crtc)->board->quirks[QUIRK_CLOCK_ERROR_PPM];

	adjusted->clock = mode->clock + div_s64((s64)mode->clock * ppm, MEGA);

	return true;
}

static void bench_crtc_enable(struct drm_crtc *crtc, struct bench_crtc_commit *state)
{
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;
	struct bench_pipe *pipe = crtc_to_pipe(crtc);

	pipe->frame_time = div_u64((u64)mode->htotal * mode->vtotal * MEGA, mode->clock);
	if (!pipe->board->quirks[QUIRK_LATE_CRTC])
		bench_start_scanning(pipe);

	drm_crtc_vblank_on(crtc);
}

static void bench_crtc_flush(struct drm_crtc *crtc, struct bench_crtc_commit *state)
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

static void bench_crtc_disable(struct drm_crtc *crtc, struct bench_crtc_commit *state)
{
	struct bench_pipe *pipe = crtc_to_pipe(crtc);

	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&pipe->vblank_timer);
	bench_stop_scanning(pipe);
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
 * The encoder's hooks run between the bridges' pre_enable and enable. A late CRTC
 * starts and stops here, which gives the order of Linux 6.17 on any kernel.
 */
static void bench_output_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_pipe *pipe = encoder_to_pipe(encoder);
	struct drm_bridge *bridge = list_first_entry(&encoder->bridge_chain, struct drm_bridge,
						     chain_node);
	struct drm_bridge_state *negotiated = drm_atomic_get_new_bridge_state(state, bridge);
	const struct drm_display_info *info =
		&drm_atomic_get_new_connector_for_encoder(state, encoder)->display_info;
	struct drm_bus_cfg bus = negotiated ? negotiated->input_bus_cfg : (struct drm_bus_cfg){ };

	bench_start_scanning(pipe);

	guard(mutex)(&pipe->board->lock);

	/* Some drivers ask the bridge for the bus. Others, such as vc4's DPI, the connector. */
	bench_record(pipe->board, "bus %u %u %u %u", bus.format, bus.flags,
		     info->num_bus_formats ? *info->bus_formats : 0, info->bus_flags);
}

static void bench_output_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_pipe *pipe = encoder_to_pipe(encoder);

	if (pipe->board->quirks[QUIRK_LATE_CRTC])
		bench_stop_scanning(pipe);
}

static const struct drm_encoder_helper_funcs bench_output_helpers = {
	.atomic_enable = bench_output_enable,
	.atomic_disable = bench_output_disable,
};

static const struct drm_encoder_funcs bench_output_funcs = {
	.destroy = drm_encoder_cleanup,
};

static void bench_plane_update(struct drm_plane *plane, struct bench_plane_commit *state)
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

int bench_pipe_init(struct bench_pipe *pipe)
{
	struct drm_device *drm = &pipe->drm;
	int ret;

	pipe->clock = devm_clk_get(drm->dev, NULL);
	if (IS_ERR(pipe->clock))
		return PTR_ERR(pipe->clock);

	hrtimer_setup(&pipe->vblank_timer, bench_vblank, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	ret = drm_universal_plane_init(drm, &pipe->plane, 0, &bench_plane_funcs, bench_formats,
				       ARRAY_SIZE(bench_formats), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL) ?:
	      drm_crtc_init_with_planes(drm, &pipe->crtc, &pipe->plane, NULL,
					&bench_crtc_funcs, NULL) ?:
	      drm_encoder_init(drm, &pipe->encoder, &bench_output_funcs, DRM_MODE_ENCODER_DPI,
			       NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&pipe->plane, &bench_plane_helpers);
	drm_crtc_helper_add(&pipe->crtc, &bench_crtc_helpers);
	drm_encoder_helper_add(&pipe->encoder, &bench_output_helpers);
	pipe->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);

	/* modetest complains if there is no gamma table to set. */
	drm_crtc_enable_color_mgmt(&pipe->crtc, 0, false, BENCH_GAMMA_SIZE);

	return drm_mode_crtc_set_gamma_size(&pipe->crtc, BENCH_GAMMA_SIZE) ?:
	       drm_vblank_init(drm, 1);
}
