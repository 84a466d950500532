// SPDX-License-Identifier: GPL-2.0
/* Does a kernel's configuration build the drivers on the panel's path? */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "common/command.h"
#include "encoders.h"

/* The first pattern that matches counts. Of symbols with a space between, any will do. */
static const char *const drivers[][2] = {
	{ "regulator-fixed", "REGULATOR_FIXED_VOLTAGE" }, { "regulator-gpio", "REGULATOR_GPIO" },
	{ "pwm-backlight", "BACKLIGHT_PWM" }, { "gpio-backlight", "BACKLIGHT_GPIO" },
	{ "led-backlight", "BACKLIGHT_LED" }, { "gpio-delay", "GPIO_AGGREGATOR" },
	{ "lvds-encoder", "DRM_LVDS_CODEC" }, { "thine,thc63lvdm83d", "DRM_LVDS_CODEC" },
	{ "brcm,bcm2*-d[ps]i*", "DRM_VC4" }, { "brcm,bcm2835-i2c", "I2C_BCM2835" },
	{ "brcm,bcm2835-pwm", "PWM_BCM2835" }, { "cdns,i2c-r1p*", "I2C_CADENCE" },
	{ "fsl,imx[56][3q]-ldb", "DRM_IMX_LDB" }, { "fsl,imx6q-ipu", "IMX_IPUV3_CORE" },
	{ "fsl,imx6sx-ldb", "DRM_FSL_LDB" }, { "fsl,imx8mp-ldb", "DRM_FSL_LDB DRM_IMX8MP_LDB" },
	{ "fsl,imx93-ldb", "DRM_FSL_LDB DRM_IMX93_LDB" }, { "fsl,imx93-lcdif", "DRM_IMX_LCDIF" },
	{ "fsl,imx8qm-ldb*", "DRM_IMX8QM_LDB" }, { "fsl,imx8qxp-ldb*", "DRM_IMX8QXP_LDB" },
	{ "fsl,imx8mp-lcdif", "DRM_IMX_LCDIF" }, { "fsl,imx[26]*-lcdif", "DRM_MXSFB" },
	{ "fsl,imx8m[mp]-mipi-dsim", "DRM_SAMSUNG_DSIM" }, { "fsl,imx21-i2c", "I2C_IMX" },
	{ "fsl,imx27-pwm", "PWM_IMX27" }, { "fsl,imx35-gpio", "GPIO_MXC" },
	{ "lontium,lt9211", "DRM_LONTIUM_LT9211" }, { "nxp,ptn3460", "DRM_NXP_PTN3460" },
	{ "microchip,sam9x75-lvds", "DRM_MICROCHIP_LVDS_SERIALIZER" },
	{ "nxp,pca9685-pwm", "PWM_PCA9685" }, { "nxp,pca954[0-8]", "I2C_MUX_PCA954x" },
	{ "*,[pt]ca*64??", "GPIO_PCA953X" }, { "*,[pt]ca*95[0357]?", "GPIO_PCA953X" },
	{ "parade,ps862[25]", "DRM_PARADE_PS8622" }, { "qcom,mdp4", "DRM_MSM_MDP4" },
	{ "renesas,r8a77*-lvds", "DRM_RCAR_LVDS" }, { "renesas,du-*", "DRM_RCAR_DU" },
	{ "renesas,rcar-*-gpio", "GPIO_RCAR" }, { "renesas,pwm-rcar", "PWM_RCAR PWM_RENESAS_RCAR" },
	{ "rockchip,*-lvds", "ROCKCHIP_LVDS" }, { "rockchip,rk356?-vop", "ROCKCHIP_VOP2" },
	{ "rockchip,*-dsi-dphy", "PHY_ROCKCHIP_INNO_DSIDPHY" }, { "rockchip,*-i2c", "I2C_RK3X" },
	{ "rockchip,gpio-bank", "GPIO_ROCKCHIP" }, { "rockchip,*-pwm", "PWM_ROCKCHIP" },
	{ "silabs,si570", "COMMON_CLK_SI570" }, { "snps,arcpgu", "DRM_ARCPGU" },
	{ "st,stm32mp25-lvds", "DRM_STM_LVDS" }, { "ti,am6*-dss", "DRM_TIDSS" },
	{ "ti,am3352-ecap", "PWM_TIECAP" }, { "ti,am3352-ehrpwm", "PWM_TIEHRPWM" },
	{ "ti,keystone-gpio", "GPIO_DAVINCI" }, { "ti,sn65dsi8[34]", "DRM_TI_SN65DSI83" },
	{ "toshiba,tc358764", "DRM_TOSHIBA_TC358764" },
	{ "toshiba,tc3587[67]5", "DRM_TOSHIBA_TC358775" },
	{ "xlnx,xps-timer-*", "PWM_XILINX" }, { "xlnx,zynq*-gpio-1.0", "GPIO_ZYNQ" }, { }
};

/* Our modules may be built apart from the kernel, but not without these. */
static const char *const needs[] = {
	"DRM_PANEL", "BACKLIGHT_CLASS_DEVICE", "GPIOLIB", "REGULATOR", NULL
};

static struct option {
	struct option *next;
	char symbol[128];
} *options;

static unsigned int release;

bool kconfig_load(const char *name)
{
	FILE *file = fopen(name, "r");
	unsigned int major, minor;
	struct option found;
	char *line = NULL, value;
	size_t size = 0;

	if (!file)
		return reject("cannot read '%s': %s", name, strerror(errno));

	while (getline(&line, &size, file) > 0) {
		const char *start = line + strspn(line, "\xef\xbb\xbf");

		if (sscanf(start, "# Linux/%*s %3u.%3u", &major, &minor) == 2)
			release = RELEASE(major, minor);
		if (sscanf(start, "CONFIG_%127[^=]=%c", found.symbol, &value) == 2 &&
		    strchr("ym", value)) {
			found.next = options;
			options = memcpy(pool_alloc(sizeof(found)), &found, sizeof(found));
		}
	}

	free(line);
	fclose(file);
	return options || reject("'%s' is not a kernel's .config; unpack a config.gz first", name);
}

unsigned int kernel_release(void)
{
	const char *text = file_text(rooted("/proc/sys/kernel"), "osrelease");
	unsigned int major, minor;

	if (release || !text || sscanf(text, "%3u.%3u", &major, &minor) != 2)
		return release;

	return RELEASE(major, minor);
}

static void check_symbols(const struct node *node, const char *symbols)
{
	const char *padded = pool_printf(" %s ", symbols);

	for (const struct option *option = options; option; option = option->next)
		if (strstr(padded, pool_printf(" %s ", option->symbol)))
			return;

	report_problem("kconfig", "set it to y or m", "%s needs CONFIG_%.*s, which is not set",
		       node->path, (int)strcspn(symbols, " "), symbols);
}

static const char *symbols_of(const struct node *node)
{
	unsigned int row = 0;

	while (drivers[row][0] && !node_is_compatible(node, drivers[row][0]))
		row++;

	return drivers[row][1];
}

/* Whether the node is, or is the bus of, one that comes before @end. */
static bool is_done(const struct path *path, const struct path *end, const struct node *node)
{
	while (path != end && !path_within(path->node->folder, node->folder))
		path = path->next;

	return path != end;
}

void check_kconfig(const struct path *path)
{
	const char *unknown = "";

	if (!options)
		return;

	for (const char *const *symbol = needs; *symbol; symbol++)
		check_symbols(path->node, *symbol);

	for (const struct path *each = path->next; each; each = each->next) {
		const char *name = node_string(each->node, "compatible", 0);

		for (const struct node *node = each->node; node && !is_done(path, each, node);
		     node = node->parent)
			if (symbols_of(node))
				check_symbols(node, symbols_of(node));

		if (name && !symbols_of(each->node) && !node_is_transmitter(each->node) &&
		    !strstr(name, "fixed-") && !strstr(unknown, name))
			unknown = pool_printf("%s %s", unknown, name);
	}

	if (*unknown)
		report_unknown("kconfig", "look their drivers up in the kernel's source",
			       "no kernel option is known for%s", unknown);
}
