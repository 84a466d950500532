/* SPDX-License-Identifier: GPL-2.0 */
/* What the bench needs of older kernels beyond the drivers' own shims. */

#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

/* Unlike the drivers, the display controller looks into the commit. */
#if defined(COMPAT_HOOKS_TAKE_BRIDGE_STATE)
#undef drm_atomic_commit
#define drm_atomic_commit drm_atomic_state
#define bench_bridge_commit drm_bridge_state
#else
#define bench_bridge_commit drm_atomic_commit
#endif

#ifdef BENCH_HAS_DRM_DATE
#define BENCH_DRM_DATE .date = "0",
#else
#define BENCH_DRM_DATE
#endif

#ifndef BENCH_HAS_PWMCHIP_ALLOC
static inline struct device *pwmchip_parent(const struct pwm_chip *chip)
{
	return chip->dev;
}

static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int count,
						  size_t extra)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = count;

	return chip;
}
#endif

/* Until 5.11 and 5.13, the hooks of a CRTC and of a plane were handed only their own state. */
#ifdef BENCH_HAS_CRTC_STATE_HOOKS
#define bench_crtc_commit drm_crtc_state
#define bench_plane_commit drm_plane_state
#define bench_checked_crtc_state(state, crtc) ((void)(crtc), (state))
#else
#define bench_crtc_commit drm_atomic_commit
#define bench_plane_commit drm_atomic_commit
#define bench_checked_crtc_state drm_atomic_get_new_crtc_state
#endif

#ifndef BENCH_HAS_OF_GET_BRIDGE
static inline struct drm_bridge *devm_drm_of_get_bridge(struct device *dev, struct device_node *np,
							int port, int endpoint)
{
	struct drm_bridge *bridge;
	struct drm_panel *panel;
	int ret = drm_of_find_panel_or_bridge(np, port, endpoint, &panel, &bridge);

	if (ret)
		return ERR_PTR(ret);

	return panel ? devm_drm_panel_bridge_add(dev, panel) : bridge;
}
#endif

#ifndef BENCH_HAS_DEVM_PWMCHIP_ADD
static inline void bench_pwmchip_remove(void *chip)
{
	pwmchip_remove(chip);
}

static inline int devm_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	chip->base = -1;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;

	return pwmchip_add(chip) ?: devm_add_action_or_reset(dev, bench_pwmchip_remove, chip);
}
#endif

#ifndef BENCH_HAS_GET_ENABLE
static inline void bench_regulator_disable(void *regulator)
{
	regulator_disable(regulator);
}

static inline int devm_regulator_get_enable(struct device *dev, const char *id)
{
	struct regulator *regulator = devm_regulator_get(dev, id);

	return PTR_ERR_OR_ZERO(regulator) ?: regulator_enable(regulator) ?:
	       devm_add_action_or_reset(dev, bench_regulator_disable, regulator);
}
#endif
