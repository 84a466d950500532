// SPDX-License-Identifier: GPL-2.0
#include "event.h"

const char *const signal_names[SIGNAL_COUNT] = {
	[SIGNAL_WANTED] = "wanted",
	[SIGNAL_SUPPLY] = "supply",
	[SIGNAL_LVDS_SELECT] = "lvds-select",
	[SIGNAL_BIT_SELECT] = "bit-select",
	[SIGNAL_ODSEL] = "odsel",
	[SIGNAL_OPC_ENABLE] = "opc-enable",
	[SIGNAL_REVERSE] = "reverse",
	[SIGNAL_ENABLE] = "enable",
	[SIGNAL_RESET] = "reset",
	[SIGNAL_OPTION0] = "option0", "option1", "option2", "option3", "option4", "option5",
	"option6", "option7",
	[SIGNAL_LVDS_DRIVEN] = "lvds-driven",
	[SIGNAL_LVDS] = "lvds",
	[SIGNAL_INVERTER_SUPPLY] = "inverter-supply",
	[SIGNAL_PWM] = "pwm",
	[SIGNAL_LIGHT] = "light",
	[SIGNAL_INVERTER_STATUS] = "inverter-status",
};

void pins_apply(struct pins *pins, const struct event *event)
{
	if (event->kind != EVENT_LEVEL)
		return;
	pins->present |= SIGNAL_BIT(event->signal);
	pins->level[event->signal] = event->level;
	if (event->signal == SIGNAL_PWM)
		pins->pwm = event->pwm;
}

static int fold(char c)
{
	if (c >= 'A' && c <= 'Z')
		return c - 'A' + 'a';
	return c == '_' || c == ' ' ? '-' : c;
}

bool letters_match(char a, char b)
{
	return a == b || fold(a) == fold(b);
}

bool names_match(const char *a, const char *b)
{
	for (; letters_match(*a, *b); a++, b++)
		if (!*a)
			return true;
	return false;
}

enum signal signal_find(const char *name)
{
	enum signal signal = 0;
	int first = fold(*name);

	while (signal < SIGNAL_COUNT &&
	       (first != *signal_names[signal] || !names_match(name, signal_names[signal])))
		signal++;
	return signal;
}

double mode_refresh(const struct video_mode *mode)
{
	return mode->htotal && mode->vtotal ?
	       mode->clock_khz * 1e3 / mode->htotal / mode->vtotal : 0;
}
