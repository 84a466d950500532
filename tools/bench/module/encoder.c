// SPDX-License-Identifier: GPL-2.0
/*
 * A SoC's LVDS encoder. Like the real ones, it never checks the panel's state.
 *
 * A "panel-encoder" is of the older kind, which makes its own connector and calls the
 * panel itself. With "lvds-tv,sends-first" it keeps the order of stm/lvds.c.
 * With a "channel" node it binds as a component does: it probes without the
 * panel, and looks for it only when the display attaches.
 */

#include <linux/of_graph.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "bench.h"

struct bench_encoder {
	struct drm_bridge bridge;
	struct device *dev;
	struct bench_board *board;
	struct drm_bridge *next;	/* NULL in a panel-encoder */
	struct drm_panel *panel;
	bool lvds_first;
};

struct bench_connector {
	struct drm_connector connector;
	struct drm_panel *panel;
};

static struct bench_encoder *to_bench_encoder(struct drm_bridge *bridge)
{
	return container_of(bridge, struct bench_encoder, bridge);
}

static struct bench_connector *to_bench_connector(struct drm_connector *connector)
{
	return container_of(connector, struct bench_connector, connector);
}

static int bench_connector_get_modes(struct drm_connector *connector)
{
	return drm_panel_get_modes(to_bench_connector(connector)->panel, connector);
}

static void bench_connector_destroy(struct drm_connector *connector)
{
	drm_connector_cleanup(connector);
	kfree(to_bench_connector(connector));
}

static const struct drm_connector_helper_funcs bench_connector_helpers = {
	.get_modes = bench_connector_get_modes,
};

static const struct drm_connector_funcs bench_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.destroy = bench_connector_destroy,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* Keeps no reference, so it is safe only while the panel unbinds us first. */
static int bench_find_panel(struct bench_encoder *source, struct device_node *output)
{
	struct device_node *np __free(device_node) = of_graph_get_remote_node(output, 1, -1);
	struct drm_panel *panel = of_drm_find_panel(np);

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	source->panel = panel;
	drm_panel_put(panel);

	return 0;
}

static int bench_bind_component(struct bench_encoder *source, struct device *display)
{
	struct device_node *channel __free(device_node) =
		of_get_child_by_name(source->dev->of_node, "channel");

	if (!channel)
		return 0;

	/* A component takes its display with it as it goes. */
	device_link_add(display, source->dev, DL_FLAG_AUTOPROBE_CONSUMER);

	return bench_find_panel(source, channel);
}

static int bench_encoder_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				enum drm_bridge_attach_flags flags)
{
	struct bench_encoder *source = to_bench_encoder(bridge);
	struct bench_connector *own;
	int ret;

	if (source->next)
		return drm_bridge_attach(encoder, source->next, bridge, flags);

	ret = bench_bind_component(source, encoder->dev->dev);
	if (ret)
		return ret;

	own = kzalloc(sizeof(*own), GFP_KERNEL);
	if (!own)
		return -ENOMEM;

	own->panel = source->panel;
	ret = drm_connector_init(encoder->dev, &own->connector, &bench_connector_funcs,
				 DRM_MODE_CONNECTOR_LVDS);
	if (ret) {
		kfree(own);
		return ret;
	}

	drm_connector_helper_add(&own->connector, &bench_connector_helpers);

	return drm_connector_attach_encoder(&own->connector, encoder);
}

#ifdef COMPAT_NO_ATTACH_ENCODER
static int bench_encoder_attach_old(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	return bench_encoder_attach(bridge, bridge->encoder, flags);
}

#define bench_encoder_attach bench_encoder_attach_old
#endif

static void bench_encoder_enable(struct drm_bridge *bridge, struct bench_bridge_commit *state)
{
	struct bench_board *board = to_bench_encoder(bridge)->board;

	bench_delay(board, QUIRK_ENCODER_DELAY);
	bench_switch_encoder(board, true);
}

static void bench_encoder_disable(struct drm_bridge *bridge, struct bench_bridge_commit *state)
{
	struct bench_board *board = to_bench_encoder(bridge)->board;

	/* Dual-link rcar_lvds leaves this to the CRTC. */
	if (!board->quirks[QUIRK_LATE_STOP])
		bench_switch_encoder(board, false);
}

static void bench_panel_encoder_enable(struct drm_bridge *bridge, struct bench_bridge_commit *state)
{
	struct bench_encoder *source = to_bench_encoder(bridge);

	if (source->lvds_first)
		bench_switch_encoder(source->board, true);

	drm_panel_prepare(source->panel);
	bench_switch_encoder(source->board, true);
	drm_panel_enable(source->panel);
}

static void bench_panel_encoder_disable(struct drm_bridge *bridge,
					struct bench_bridge_commit *state)
{
	struct bench_encoder *source = to_bench_encoder(bridge);

	drm_panel_disable(source->panel);
	if (!source->lvds_first)
		bench_switch_encoder(source->board, false);

	drm_panel_unprepare(source->panel);
	bench_switch_encoder(source->board, false);
}

static const struct drm_bridge_funcs bench_encoder_funcs = {
	.attach = bench_encoder_attach,
	.atomic_enable = bench_encoder_enable,
	.atomic_disable = bench_encoder_disable,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
	BENCH_BRIDGE_STATE_FUNCS,
};

static const struct drm_bridge_funcs bench_panel_encoder_funcs = {
	.attach = bench_encoder_attach,
	.atomic_enable = bench_panel_encoder_enable,
	.atomic_disable = bench_panel_encoder_disable,
	BENCH_BRIDGE_STATE_FUNCS,
};

static int bench_find_next(struct bench_encoder *source)
{
	source->next = devm_drm_of_get_bridge(source->dev, source->dev->of_node, 1, -1);
	if (!IS_ERR(source->next) && source->board->quirks[QUIRK_ENCODER_RESETS])
		bench_switch_encoder(source->board, false);

	return PTR_ERR_OR_ZERO(source->next);
}

static int bench_encoder_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool calls_panel = dev->driver == &bench_panel_encoder_driver.driver;
	struct device_node *channel __free(device_node) =
		of_get_child_by_name(dev->of_node, "channel");
	struct bench_encoder *source;
	int ret = 0;

	source = devm_drm_bridge_alloc(dev, struct bench_encoder, bridge, calls_panel ?
				       &bench_panel_encoder_funcs : &bench_encoder_funcs);
	if (IS_ERR(source))
		return PTR_ERR(source);

	source->dev = dev;
	source->lvds_first = of_property_read_bool(dev->of_node, "lvds-tv,sends-first");
	source->bridge.of_node = dev->of_node;
	source->board = bench_board_of(dev);
	if (IS_ERR(source->board))
		return PTR_ERR(source->board);

	if (!calls_panel)
		ret = bench_find_next(source);
	else if (!channel)
		ret = bench_find_panel(source, dev->of_node);

	return ret ?: devm_drm_bridge_add(dev, &source->bridge);
}

BENCH_DRIVER(bench_encoder_driver, "bench-encoder", "lvds-tv,bench-encoder",
	     .probe = bench_encoder_probe);
BENCH_DRIVER(bench_panel_encoder_driver, "bench-panel-encoder", "lvds-tv,bench-panel-encoder",
	     .probe = bench_encoder_probe);
