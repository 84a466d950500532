// SPDX-License-Identifier: GPL-2.0
/* Driving the display through atomic KMS, as a media player does. */

#include <glob.h>

#include <drm_fourcc.h>

#include "tv.h"

#define WIDTH	1920
#define HEIGHT	1080

/* Returns the property's ID, or 0. */
static uint32_t find_property(struct tv *tv, uint32_t object, const char *name, uint64_t *value)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(tv->card, object,
								  DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(tv->card, all->props[i]);

		if (property && !strcmp(property->name, name)) {
			id = property->prop_id;
			*value = all->prop_values[i];
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);

	return id;
}

int64_t tv_connector_property(struct tv *tv, const char *name)
{
	uint64_t value;

	return find_property(tv, tv->connector, name, &value) ? value : -1;
}

static void find_primary_plane(struct tv *tv, int crtc_index, uint32_t present_crtc)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(tv->card);

	for (uint32_t i = 0; planes && i < planes->count_planes && !tv->plane; i++) {
		drmModePlane *plane = drmModeGetPlane(tv->card, planes->planes[i]);
		uint64_t type;

		if (plane && plane->possible_crtcs & 1 << crtc_index &&
		    (!plane->crtc_id || plane->crtc_id == present_crtc) &&
		    find_property(tv, plane->plane_id, "type", &type) &&
		    type == DRM_PLANE_TYPE_PRIMARY)
			tv->plane = plane->plane_id;
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
}

/* Stays on the connector's CRTC. Without one, a CRTC is free if its primary plane is. */
static void find_crtc(struct tv *tv, const drmModeRes *card, uint32_t possible)
{
	int64_t present = tv_connector_property(tv, "CRTC_ID");

	for (int i = 0; i < card->count_crtcs && !tv->plane; i++) {
		tv->crtc = card->crtcs[i];
		if (possible & 1U << i && (!present || present == tv->crtc))
			find_primary_plane(tv, i, present);
	}
}

/* Asks only for what the kernel already knows, so that no mode probe takes place. */
static bool find_pipe(struct tv *tv)
{
	drmModeRes *card = drmModeGetResources(tv->card);

	tv->plane = 0;
	for (int i = 0; card && i < card->count_connectors && !tv->plane; i++) {
		drmModeConnector *connector = drmModeGetConnectorCurrent(tv->card,
									 card->connectors[i]);

		if (connector && connector->connector_type == DRM_MODE_CONNECTOR_LVDS) {
			tv->connector = connector->connector_id;
			find_crtc(tv, card, drmModeConnectorGetPossibleCrtcs(tv->card, connector));
		}
		drmModeFreeConnector(connector);
	}
	drmModeFreeResources(card);

	return tv->plane;
}

bool tv_use_format(struct tv *tv, uint32_t format)
{
	struct drm_mode_create_dumb buffer = {
		.width = tv->bench ? WIDTH : tv->modes->hdisplay,
		.height = tv->bench ? HEIGHT : tv->modes->vdisplay,
		.bpp = 32,
	};
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };

	if (drmIoctl(tv->card, DRM_IOCTL_MODE_CREATE_DUMB, &buffer))
		return complain("cannot make a buffer: %m");

	handles[0] = buffer.handle;
	pitches[0] = buffer.pitch;
	if (drmModeAddFB2(tv->card, buffer.width, buffer.height, format, handles, pitches, offsets,
			  &tv->framebuffer, 0))
		return complain("cannot make a framebuffer: %m");

	return true;
}

static bool try_card(struct tv *tv, const char *folder)
{
	tv->card = open(formatted("/dev/dri%s", strrchr(folder, '/')), O_RDWR | O_CLOEXEC);
	if (tv->card >= 0 && !drmSetClientCap(tv->card, DRM_CLIENT_CAP_ATOMIC, 1) && find_pipe(tv))
		return true;

	tv_close_card(tv);

	return false;
}

static bool try_cards(struct tv *tv)
{
	const char *on_bench = formatted("/sys/devices/platform/%s/*/drm/card*", tv->board);
	glob_t cards = { };

	glob(tv->bench ? on_bench : "/sys/class/drm/card*", 0, NULL, &cards);
	for (size_t i = 0; i < cards.gl_pathc && !try_card(tv, cards.gl_pathv[i]); i++)
		;
	globfree(&cards);

	return tv->card >= 0;
}

bool tv_open_card(struct tv *tv)
{
	/* A new connector shows in sysfs a moment before its card lists it. */
	for (int tries = 0; tries < 200 && !try_cards(tv); tries++)
		sleep_ms(10);

	if (tv->card < 0)
		return complain("no card has an LVDS connector for %s", tv->board);
	if (!drmIsMaster(tv->card))
		return complain("another program holds the display");

	/* Only the modes tell a real panel's size. */
	return (tv->bench || tv_probe_modes(tv)) && tv_use_format(tv, DRM_FORMAT_XRGB8888);
}

void tv_close_card(struct tv *tv)
{
	if (tv->card >= 0)
		close(tv->card);
	tv->card = -1;
	memset(tv->properties, 0, sizeof(tv->properties));
}

bool tv_probe_modes(struct tv *tv)
{
	drmModeConnector *connector = drmModeGetConnector(tv->card, tv->connector);

	tv->num_modes = connector ? connector->count_modes : 0;
	if (tv->num_modes < 1 || tv->num_modes > MAX_MODES)
		return complain("the connector has %d modes", tv->num_modes);

	memcpy(tv->modes, connector->modes, tv->num_modes * sizeof(*tv->modes));
	drmModeFreeConnector(connector);

	return true;
}

/* The porches differ from the driver's on purpose. */
drmModeModeInfo make_mode(uint32_t clock_khz, uint32_t htotal, uint32_t vtotal)
{
	return (drmModeModeInfo){
		.clock = clock_khz,
		.hdisplay = WIDTH, .hsync_start = WIDTH + 8, .hsync_end = WIDTH + 16,
		.htotal = htotal,
		.vdisplay = HEIGHT, .vsync_start = HEIGHT + 1, .vsync_end = HEIGHT + 2,
		.vtotal = vtotal,
	};
}

static void add(struct tv *tv, drmModeAtomicReq *request, uint32_t object, const char *name,
		uint64_t value)
{
	struct known_property *known = tv->properties;
	uint64_t old;

	/* Looking one up takes dozens of ioctls. */
	while (known->name && (known->object != object || strcmp(known->name, name)))
		known++;
	if (!known->name)
		*known = (struct known_property){
			object, name, find_property(tv, object, name, &old),
		};

	drmModeAtomicAddProperty(request, object, known->id, value);
}

static int submit(struct tv *tv, drmModeAtomicReq *request, uint32_t flags)
{
	int ret = drmModeAtomicCommit(tv->card, request, flags, NULL);

	drmModeAtomicFree(request);

	return ret;
}

int tv_commit(struct tv *tv, const drmModeModeInfo *mode, bool active, uint32_t flags)
{
	drmModeAtomicReq *request;
	uint32_t blob;
	int ret;

	ret = drmModeCreatePropertyBlob(tv->card, mode, sizeof(*mode), &blob);
	if (ret)
		return ret;

	request = drmModeAtomicAlloc();
	add(tv, request, tv->connector, "CRTC_ID", tv->crtc);
	add(tv, request, tv->crtc, "MODE_ID", blob);
	add(tv, request, tv->crtc, "ACTIVE", active);
	add(tv, request, tv->plane, "CRTC_ID", tv->crtc);
	add(tv, request, tv->plane, "FB_ID", tv->framebuffer);
	add(tv, request, tv->plane, "SRC_W", (uint64_t)mode->hdisplay << 16);
	add(tv, request, tv->plane, "SRC_H", (uint64_t)mode->vdisplay << 16);
	add(tv, request, tv->plane, "CRTC_W", mode->hdisplay);
	add(tv, request, tv->plane, "CRTC_H", mode->vdisplay);

	ret = submit(tv, request, flags | DRM_MODE_ATOMIC_ALLOW_MODESET);
	drmModeDestroyPropertyBlob(tv->card, blob);

	return ret;
}

int tv_on(struct tv *tv)
{
	return tv_commit(tv, &tv->modes[0], true, 0);
}

/* Blanks the display, and keeps its mode. */
int tv_off(struct tv *tv)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	add(tv, request, tv->crtc, "ACTIVE", 0);

	return submit(tv, request, DRM_MODE_ATOMIC_ALLOW_MODESET);
}

int tv_flip(struct tv *tv)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	add(tv, request, tv->plane, "FB_ID", tv->framebuffer);

	return submit(tv, request, 0);
}

/* Commits a listed mode, and looks at the pins. */
bool tv_shows(struct tv *tv, int mode)
{
	if (tv_commit(tv, &tv->modes[mode], true, 0))
		return complain("cannot commit mode %d: %m", mode);

	return tv_is_lit(tv) || complain("the panel is not lit");
}

bool tv_goes_off(struct tv *tv)
{
	return tv_off(tv) ? complain("cannot switch the display off: %m") : tv_is_off(tv);
}
