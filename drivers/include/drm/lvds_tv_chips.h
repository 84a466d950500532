/* SPDX-License-Identifier: GPL-2.0 */
/* The THC63LVD103's limits. All are assumed, as its datasheet was not at hand. */

#ifndef __LVDS_TV_CHIPS_H__
#define __LVDS_TV_CHIPS_H__

#define LVDS_TV_THC63_LOCK_MS		10
#define LVDS_TV_THC63_MIN_CLOCK_KHZ	8000
#define LVDS_TV_THC63_MAX_CLOCK_KHZ	135000

#endif
