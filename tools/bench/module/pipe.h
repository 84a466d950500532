/* SPDX-License-Identifier: GPL-2.0 */

#ifndef BENCH_PIPE_H
#define BENCH_PIPE_H

#include <linux/hrtimer.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "bench.h"

struct bench_pipe {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct bench_board *board;
	struct clk *clock;
	struct hrtimer vblank_timer;
	ktime_t frame_time;
	bool vblank_wanted;
	bool scanning;
};

int bench_pipe_init(struct bench_pipe *pipe);

#endif
