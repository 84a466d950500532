// SPDX-License-Identifier: GPL-2.0
/* A PWM controller. It is a device of its own, so that it can come late and be unbound. */

#include <linux/pm.h>
#include <linux/pwm.h>

#include "bench.h"

static struct bench_board *bench_pwm_board(struct pwm_chip *chip)
{
	return dev_get_drvdata(pwmchip_parent(chip));
}

static int bench_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct bench_board *board = bench_pwm_board(chip);

	guard(mutex)(&board->lock);

	if (bench_fails(board, PART_PWM))
		return -EIO;

	board->pwm_requested = true;

	return 0;
}

static void bench_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct bench_board *board = bench_pwm_board(chip);

	guard(mutex)(&board->lock);

	board->pwm_requested = false;
}

/*
 * A board must hold the line inactive during a suspend, and always under
 * pwm-backlight, which disables its PWM to switch off.
 */
static bool bench_pwm_idles_active(struct pwm_chip *chip)
{
	struct device_node *backlight __free(device_node) =
		of_get_compatible_child(pwmchip_parent(chip)->of_node->parent, "pwm-backlight");

	return !backlight && bench_pwm_board(chip)->own_backlight &&
	       !pwmchip_parent(chip)->power.is_prepared;
}

static int bench_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct bench_board *board = bench_pwm_board(chip);
	u32 only_period = board->quirks[QUIRK_PWM_PERIOD];

	guard(mutex)(&board->lock);

	if (bench_fails(board, PART_PWM))
		return -EIO;

	/* pwm-tiehrpwm does both: its two channels share a period, and it trusts the cache. */
	if (state->enabled && only_period && state->period != only_period)
		return -EINVAL;
	if (!chip->ops->get_state && !state->enabled && !pwm->state.enabled)
		return 0;

	board->pwm = (struct bench_pwm){
		.period = state->period,
		.duty = state->duty_cycle,
		.inverted = state->polarity == PWM_POLARITY_INVERSED,
		.enabled = state->enabled,
		.idles_active = bench_pwm_idles_active(chip),
	};
	bench_settle(board);

	return 0;
}

static int bench_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			       struct pwm_state *state)
{
	struct bench_board *board = bench_pwm_board(chip);

	guard(mutex)(&board->lock);

	state->period = board->pwm.period;
	state->duty_cycle = board->pwm.duty;
	state->polarity = board->pwm.inverted ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL;
	state->enabled = board->pwm.enabled;

	return 0;
}

#ifdef BENCH_HAS_VOID_PWM_GET_STATE
static void bench_pwm_get_state_old(struct pwm_chip *chip, struct pwm_device *pwm,
				    struct pwm_state *state)
{
	bench_pwm_get_state(chip, pwm, state);
}

#define bench_pwm_get_state bench_pwm_get_state_old
#endif

static const struct pwm_ops bench_pwm_ops = {
	.request = bench_pwm_request,
	.free = bench_pwm_free,
	.apply = bench_pwm_apply,
	.get_state = bench_pwm_get_state,
};

static const struct pwm_ops bench_blind_pwm_ops = {
	.request = bench_pwm_request,
	.free = bench_pwm_free,
	.apply = bench_pwm_apply,
};

static int bench_pwm_probe(struct platform_device *pdev)
{
	struct bench_board *board = bench_board_of(&pdev->dev);
	struct pwm_chip *chip;

	if (IS_ERR(board))
		return PTR_ERR(board);

	platform_set_drvdata(pdev, board);

	/* Bound, so fw_devlink lets a consumer probe, which then has to defer. */
	if (board->quirks[QUIRK_NO_PWM])
		return 0;

	chip = devm_pwmchip_alloc(&pdev->dev, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = board->quirks[QUIRK_BLIND_PWM] ? &bench_blind_pwm_ops : &bench_pwm_ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

/* Some controllers refuse to suspend while a consumer has left them running. */
static int bench_pwm_suspend(struct device *dev)
{
	struct bench_board *board = dev_get_drvdata(dev);

	guard(mutex)(&board->lock);

	return board->pwm_requested && board->pwm.enabled ? -EBUSY : 0;
}

static const struct dev_pm_ops bench_pwm_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(bench_pwm_suspend, NULL)
};

BENCH_DRIVER(bench_pwm_driver, "bench-pwm", "lvds-tv,bench-pwm", .probe = bench_pwm_probe,
	     .driver.pm = pm_sleep_ptr(&bench_pwm_pm_ops));
