/* SPDX-License-Identifier: GPL-2.0 */

#ifndef THC63LVD103_H
#define THC63LVD103_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/lvds_tv_sink.h>
#include <drm/lvds_tv_supply.h>

enum thc63_state {
	THC63_INHERITED,	/* as the bootloader left it, and not known to transmit */
	THC63_SPLASH,		/* transmitting since before the probe */
	THC63_OFF,
	THC63_STUCK,		/* off, but a power-down line may not have asserted */
	THC63_READY,		/* supplied, and in power-down */
	THC63_TRANSMITTING,
	THC63_SUSPENDED,	/* off, while the display is still enabled */
	THC63_REMOVED,		/* shut down or unbound */
};

/**
 * struct thc63 - The transmitters that feed one panel
 * @bridge: the transmitters as DRM knows them
 * @next: the bridge that follows
 * @panel: the panel that follows, or NULL if another bridge does
 * @panel_owner: its module
 * @sink: its further hooks, or NULL if it is another driver's
 * @timings: how the inputs are sampled
 * @dev: its device
 * @powerdown: one line for all chips, or one for each
 * @links: how many LVDS links there are
 * @lock_ms: from power-down released to LVDS valid
 * @min_clock_khz: the lowest clock of a link
 * @max_clock_khz: the highest
 * @input_format: what the display driver must send, as far as the device tree tells
 * @behind_panel: the panel's switch feeds the chips' supply too
 * @idle_work: powers off a panel that the bootloader left without LVDS
 * @lock: protects the fields below, as a shutdown can race with a commit
 * @state: changed only in thc63lvd103-state.c
 * @supply: the chips' supply
 */
struct thc63 {
	struct drm_bridge bridge;
	struct drm_bridge *next;
	struct drm_panel *panel;
	struct module *panel_owner;
	const struct lvds_tv_sink_funcs *sink;
	struct drm_bridge_timings timings;
	struct device *dev;
	struct gpio_descs *powerdown;
	unsigned int links;
	u32 lock_ms;
	u32 min_clock_khz;
	u32 max_clock_khz;
	u32 input_format;
	bool behind_panel;
	struct delayed_work idle_work;

	struct mutex lock;	/* see above */
	enum thc63_state state;
	struct lvds_tv_supply supply;
#ifdef COMPAT_NO_PRE_ENABLE_PREV_FIRST
	/* private: see thc63_run_first() */
	struct drm_bridge_funcs other_funcs;
#endif
};

static inline struct thc63 *to_thc63(struct drm_bridge *bridge)
{
	return container_of(bridge, struct thc63, bridge);
}

/* thc63lvd103-panel.c */
int thc63_get_panel(struct thc63 *tx, struct device_node *np);
#ifdef COMPAT_NO_ATTACH_ENCODER
int thc63_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags);
#else
int thc63_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
		 enum drm_bridge_attach_flags flags);
#endif
void thc63_detach(struct drm_bridge *bridge);
bool thc63_panel_is_powered(struct thc63 *tx);

/* thc63lvd103-state.c */
int thc63_take_over(struct thc63 *tx);
void thc63_end_splash(struct thc63 *tx, const struct drm_display_mode *mode);
void thc63_atomic_pre_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state);
void thc63_atomic_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state);
void thc63_atomic_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state);
void thc63_atomic_post_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state);
void thc63_remove(void *data);
int thc63_suspend(struct device *dev);
int thc63_resume(struct device *dev);

#endif
