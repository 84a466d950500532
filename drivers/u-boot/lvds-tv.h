/* SPDX-License-Identifier: GPL-2.0 */

#ifndef LVDS_TV_H
#define LVDS_TV_H

#include <cyclic.h>
#include <drm/lvds_tv_delay.h>

#include "linux/board.h"

/* Longer than any board's chain of vin-supply; this ends one that is a ring. */
#define LVDS_TV_MAX_REGULATORS	8

/* The option pins come first. */
enum {
	LVDS_TV_ENABLE_PIN = LVDS_TV_NUM_OPTIONS,
	LVDS_TV_RESET_PIN,
	LVDS_TV_FIRST_EXTRA_PIN,
	LVDS_TV_NUM_PINS = LVDS_TV_FIRST_EXTRA_PIN + LVDS_TV_MAX_EXTRA_PINS
};

struct lvds_tv_rail {
	char name[20];
	struct udevice *chain[LVDS_TV_MAX_REGULATORS];	/* up along vin-supply */
	u32 rise_us[LVDS_TV_MAX_REGULATORS];		/* what U-Boot does not wait for */
	struct udevice *power_switch;			/* the first that can switch, or NULL */
	int count;
	int held;					/* how many we have enabled, from the top */
};

struct lvds_tv_transmitter {
	struct udevice *panel;
	struct lvds_tv_rail supply;
	struct gpio_desc powerdown[4];
	int lines;
	u32 lock_ms;
};

struct lvds_tv_light {
	struct udevice *external;
	struct udevice *pwm;
	u32 channel, period_ns, level;
	bool inverted, on;
	struct gpio_desc enable;
	struct lvds_tv_rail supply;
	ktime_t supply_at, off_at;
	ktime_t strike_end;		/* 0 unless @strike is registered */
	struct cyclic_info strike;
};

/* This is the device's plat, so that it outlives a failed probe. */
struct lvds_tv {
	struct udevice *dev;
	struct lvds_tv_board board;
	struct lvds_tv_rail supply;
	struct gpio_desc pins[LVDS_TV_NUM_PINS];
	bool reset_active_low;
	struct lvds_tv_light light;
	struct udevice *video;		/* the one that probed us, if any */
	struct udevice *encoder;	/* NULL if U-Boot has no bridge for it */
	struct lvds_tv_transmitter *tx;	/* NULL if it is not ours */
	u32 off_at_reset_ms;
	int error;			/* the first; the panel stays off after it */
	bool taken_over, powered;
	bool awaits_video;		/* @video is still in its probe */
	ktime_t lvds_at, off_at;	/* 0 while there is no LVDS, and while the panel is on */
};

static inline int lvds_tv_drive(struct gpio_desc *pin, bool on)
{
	if (!dm_gpio_is_valid(pin))
		return 0;

	return dm_gpio_set_dir_flags(pin, GPIOD_IS_OUT | (on ? GPIOD_IS_OUT_ACTIVE : 0));
}

static inline ktime_t lvds_tv_after_ms(ktime_t start, u32 ms)
{
	return start ? lvds_tv_deadline(start, (u64)ms * USEC_PER_MSEC) : 0;
}

/* rail.c */
bool lvds_tv_has_switch(ofnode regulator);
int lvds_tv_rail_get(struct lvds_tv_rail *rail, struct udevice *dev, const char *name,
		     struct udevice *panel_switch);
bool lvds_tv_rail_feeds(const struct lvds_tv_rail *rail, const struct lvds_tv_rail *other);
int lvds_tv_rail_is_on(struct lvds_tv_rail *rail);
int lvds_tv_rail_on(struct lvds_tv_rail *rail);
int lvds_tv_rail_release(struct lvds_tv_rail *rail);
int lvds_tv_rail_off(struct lvds_tv_rail *rail);

/* transmitter.c */
int lvds_tv_transmitter_get(struct udevice *dev, u32 clock_khz, struct udevice *panel_switch);
int lvds_tv_transmitter_switch(struct lvds_tv_transmitter *tx, bool on);

/* backlight.c */
void lvds_tv_light_get(struct lvds_tv *tv);
void lvds_tv_light_supply_on(struct lvds_tv *tv);
void lvds_tv_light_on(struct lvds_tv *tv, ktime_t earliest);
void lvds_tv_light_dim(struct lvds_tv *tv, int percent);
void lvds_tv_light_off(struct lvds_tv *tv);
void lvds_tv_light_release(struct lvds_tv *tv);

/* sequence.c */
int lvds_tv_check(struct lvds_tv *tv, const char *part, int ret);
void lvds_tv_get_pin(struct lvds_tv *tv, const char *name, int index, struct gpio_desc *pin);
bool lvds_tv_is_powered(struct lvds_tv *tv);
void lvds_tv_take_over(struct lvds_tv *tv);
void lvds_tv_wait_off_time(struct lvds_tv *tv);
void lvds_tv_power_up(struct lvds_tv *tv);
void lvds_tv_start_lvds(struct lvds_tv *tv);
void lvds_tv_show(struct lvds_tv *tv);
void lvds_tv_hide(struct lvds_tv *tv);
void lvds_tv_power_down(struct lvds_tv *tv);
int lvds_tv_conclude(struct lvds_tv *tv);

/* panel.c */
struct lvds_tv *lvds_tv_next(struct lvds_tv *tv);

/* A board may define this, and return true if the panel's rail has been off for its off time. */
bool board_lvds_tv_cold_start(struct udevice *panel);

#endif
