// SPDX-License-Identifier: GPL-2.0
/* Showing the test card or solid fields through KMS. */
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "common/files.h"
#include "common/text.h"
#include "pattern.h"

/* Accepts a rate that a fixed pixel clock just misses, but tells 59.94 from 60. */
#define RATE_TOLERANCE		0.00045

struct screen {
	const char *name;
	int fd;
	drmModeRes *resources;
	drmModeConnector *connector;
	drmModeModeInfo *mode;
	uint32_t crtc;
	/* Whether the CRTC drove this connector before. */
	bool was_ours;
	struct framebuffer fb;
};

static double mode_rate(const drmModeModeInfo *mode)
{
	return mode->clock * 1000.0 / mode->htotal / mode->vtotal;
}

static int find_connector(struct screen *screen)
{
	/* Rockchip's kernel calls its only two-link connector LVDS-DUAL. */
	uint32_t number = atoi(strrchr(screen->name, '-') + 1);

	for (int i = 0; i < screen->resources->count_connectors; i++) {
		uint32_t id = screen->resources->connectors[i];
		/* Probe only the one that is wanted. */
		drmModeConnector *other = drmModeGetConnectorCurrent(screen->fd, id);

		if (other && other->connector_type == DRM_MODE_CONNECTOR_LVDS &&
		    (!number || number == other->connector_type_id))
			screen->connector = drmModeGetConnector(screen->fd, id);
		drmModeFreeConnector(other);
	}

	if (!screen->connector || !screen->connector->count_modes)
		return cannot("%s offers no mode; 'lvds-tv doctor' may say why", screen->name);

	return EXIT_FINE;
}

static int find_mode(struct screen *screen, double rate)
{
	double least = rate * RATE_TOLERANCE;
	const char *rates = "";

	/* The kernel lists the preferred mode first. */
	if (!rate)
		screen->mode = screen->connector->modes;

	for (int i = 0; i < screen->connector->count_modes; i++) {
		drmModeModeInfo *mode = &screen->connector->modes[i];
		double error = fabs(mode_rate(mode) - rate);

		if (error < least) {
			screen->mode = mode;
			least = error;
		}
		rates = pool_printf("%s %.2f", rates, mode_rate(mode));
	}

	if (screen->mode)
		return EXIT_FINE;

	return bad_input("%s has no mode at %g Hz, only:%s", screen->name, rate, rates);
}

static bool crtc_is_taken(const struct screen *screen, uint32_t crtc)
{
	bool taken = false;

	for (int i = 0; i < screen->resources->count_encoders; i++) {
		drmModeEncoder *encoder = drmModeGetEncoder(screen->fd,
							    screen->resources->encoders[i]);

		taken |= encoder && encoder->crtc_id == crtc;
		drmModeFreeEncoder(encoder);
	}

	return taken;
}

static int find_crtc(struct screen *screen)
{
	drmModeEncoder *encoder = drmModeGetEncoder(screen->fd, screen->connector->encoder_id);
	uint32_t possible = 0;

	screen->crtc = encoder ? encoder->crtc_id : 0;
	screen->was_ours = screen->crtc;
	drmModeFreeEncoder(encoder);

	for (int i = 0; i < screen->connector->count_encoders; i++) {
		encoder = drmModeGetEncoder(screen->fd, screen->connector->encoders[i]);
		possible |= encoder ? encoder->possible_crtcs : 0;
		drmModeFreeEncoder(encoder);
	}

	for (int i = 0; i < screen->resources->count_crtcs && !screen->crtc; i++)
		if (possible >> i & 1 && !crtc_is_taken(screen, screen->resources->crtcs[i]))
			screen->crtc = screen->resources->crtcs[i];

	return screen->crtc ? EXIT_FINE : cannot("no CRTC is free for %s", screen->name);
}

static int set_mode(struct screen *screen, unsigned int depth, const struct field *field)
{
	struct card_size size = { screen->mode->hdisplay, screen->mode->vdisplay };
	int ret = framebuffer_create(screen->fd, &screen->fb, size, depth);

	if (!ret) {
		framebuffer_draw(screen->fd, &screen->fb, field);
		ret = drmModeSetCrtc(screen->fd, screen->crtc, screen->fb.id, 0, 0,
				     &screen->connector->connector_id, 1, screen->mode);
	}

	/* Make room for a try at another depth. */
	if (ret)
		framebuffer_destroy(screen->fd, &screen->fb);

	return ret;
}

static void announce(const struct screen *screen, const struct request *request)
{
	const struct cycle *cycle = &request->cycle;
	const drmModeModeInfo *mode = screen->mode;
	const char *names = "";

	for (unsigned int i = 0; i < cycle->count; i++)
		names = pool_printf(request->json ? "%s%s\"%s\"" : "%s%s%s", names, i ? ", " : "",
				    cycle->fields[i]->name);

	if (request->json) {
		fputs("{\"connector\": ", stdout);
		json_string(stdout, screen->name);
		printf(", \"width\": %u, \"height\": %u, \"rate\": %.2f, \"depth\": %u",
		       mode->hdisplay, mode->vdisplay, mode_rate(mode), screen->fb.depth);
		printf(", \"fields\": [%s]}\n", names);
	} else {
		printf("Showing %s on %s: %ux%u at %.2f Hz, %u-bit framebuffer.%s\n",
		       same(names, "card") ? "the card" : names, screen->name, mode->hdisplay,
		       mode->vdisplay, mode_rate(mode), screen->fb.depth,
		       request->seconds < 0 ? " Ctrl-C ends it." : "");
	}

	fflush(stdout);
}

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec + time.tv_nsec / 1e9;
}

/* Returns false if one of the signals came first. */
static bool wait_until(const sigset_t *signals, double deadline)
{
	int ret;

	do {
		double left = deadline - now();
		struct timespec limit = { };

		if (isfinite(left) && left > 0)
			limit = (struct timespec){ left, (left - (long)left) * 1e9 };
		ret = sigtimedwait(signals, NULL, isfinite(left) ? &limit : NULL);
	} while (ret < 0 && errno == EINTR);

	return ret < 0;
}

/* The first field is on the screen already. Deadlines keep the cycle from drifting. */
static void run_cycle(struct screen *screen, const struct request *request, const sigset_t *signals)
{
	const struct cycle *cycle = &request->cycle;
	double hold = cycle->count > 1 ? request->hold : INFINITY;
	double seconds = request->seconds < 0 ? INFINITY : request->seconds;
	double start = now();

	for (unsigned long step = 1; step * hold < seconds; step++) {
		if (!wait_until(signals, start + step * hold))
			return;
		framebuffer_draw(screen->fd, &screen->fb, cycle->fields[step % cycle->count]);
	}

	wait_until(signals, start + seconds);
}

static int show(struct screen *screen, const struct request *request)
{
	drmModeCrtc *before = screen->was_ours ? drmModeGetCrtc(screen->fd, screen->crtc) : NULL;
	sigset_t signals;
	int ret;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	/* A refused format does not affect the panel, so simply try. */
	ret = set_mode(screen, request->depth ?: 10, request->cycle.fields[0]);
	if (ret && !request->depth)
		ret = set_mode(screen, 8, request->cycle.fields[0]);

	if (!ret) {
		announce(screen, request);
		run_cycle(screen, request, &signals);

		/* Restoring the previous picture saves the panel a power cycle. */
		if (before && before->mode_valid && before->buffer_id)
			drmModeSetCrtc(screen->fd, screen->crtc, before->buffer_id, before->x,
				       before->y, &screen->connector->connector_id, 1,
				       &before->mode);
	}

	drmModeFreeCrtc(before);
	if (ret)
		return cannot("%s refuses %.2f Hz at a depth of %u bits: %s", screen->name,
			      mode_rate(screen->mode), request->depth ?: 8, strerror(-ret));

	return EXIT_FINE;
}

int show_pattern(const struct request *request, const char *connector)
{
	const char *path = pool_printf("/dev/dri/%.*s", (int)strcspn(connector, "-"), connector);
	struct screen screen = { .name = connector, .fd = open(path, O_RDWR) };
	int status;

	if (screen.fd < 0)
		return cannot("cannot open %s: %s", path, strerror(errno));

	screen.resources = drmModeGetResources(screen.fd);
	if (!screen.resources)
		status = cannot("cannot list the outputs of %s: %s", path, strerror(errno));
	else if (!drmIsMaster(screen.fd))
		status = cannot("another program is using %s: stop it first", path);
	else
		status = find_connector(&screen) ?: find_mode(&screen, request->rate) ?:
			 find_crtc(&screen) ?: show(&screen, request);

	drmModeFreeConnector(screen.connector);
	drmModeFreeResources(screen.resources);
	close(screen.fd);
	return status;
}
