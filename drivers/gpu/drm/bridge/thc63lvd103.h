/* SPDX-License-Identifier: GPL-2.0 */

#ifndef THC63LVD103_H
#define THC63LVD103_H

#include <linux/mutex.h>

#include <drm/drm_lvds_source.h>
#include <drm/drm_lvds_supply.h>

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
 * @source: the bridge, and the panel behind it
 * @timings: how the inputs are sampled
 * @dev: its device
 * @powerdown: one line for all chips, or one for each
 * @links: how many chips there are
 * @input_format: what the display driver must send, as far as the device tree tells
 * @lock: protects the fields below, as a shutdown can race with a commit
 * @state: changed only in thc63lvd103-state.c
 * @supply: the chips' supply
 */
struct thc63 {
	struct drm_lvds_source source;
	struct drm_bridge_timings timings;
	struct device *dev;
	struct gpio_descs *powerdown;
	unsigned int links;
	u32 input_format;

	struct mutex lock;	/* see above */
	enum thc63_state state;
	struct drm_lvds_supply supply;
};

static inline struct thc63 *to_thc63(struct drm_bridge *bridge)
{
	return container_of(bridge, struct thc63, source.bridge);
}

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
