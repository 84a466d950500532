# SPDX-License-Identifier: GPL-2.0
#
#   make [O=dir] [CC=... PKG_CONFIG=...]        build dir/lvds-tv, with libdrm and libpng
#   make LDFLAGS=-static PKG_CONFIG="pkg-config --static"    the same, as one static file
#   make check [TESTS=tests/...]                run the host tests, with pytest
#   make install [DESTDIR=...] [PREFIX=/usr]    install the program and its man page

O ?= ../../build/lvds-tv
OUT := $(abspath $(O))
PREFIX ?= /usr
PKG_CONFIG ?= pkg-config
VERSION := 0.4.0

CFLAGS ?= -O2 -g
DRM_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libdrm)
DRM_LIBS ?= $(shell $(PKG_CONFIG) --libs libdrm)
PNG_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libpng)
PNG_LIBS ?= $(shell $(PKG_CONFIG) --libs libpng)

# CPPFLAGS, CFLAGS, LDFLAGS and LDLIBS are the caller's: nothing that the build needs is in them.
BASE_CFLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -iquote . \
	-Wall -Wextra -Wshadow -Wmissing-prototypes

SOURCES := $(filter-out tests/%,$(wildcard *.c */*.c */*/*.c))
OBJECTS := $(SOURCES:%.c=$(OUT)/obj/%.o)
FUZZ_SOURCES := $(filter common/% check/%,$(SOURCES)) tests/fuzz.c
FUZZ_OBJECTS := $(FUZZ_SOURCES:%.c=$(OUT)/fuzz-obj/%.o)
SANITIZE := -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
TESTS ?= tests
# Debian's own, which has python3-pytest.
PYTHON ?= /usr/bin/python3

.PHONY: all check install clean
all: $(OUT)/lvds-tv

$(OUT)/lvds-tv: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(DRM_LIBS) $(PNG_LIBS) $(LDLIBS)

$(OUT)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(BASE_CFLAGS) $(DRM_CFLAGS) $(PNG_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -MT $@ -c -o $@ $<

$(OUT)/obj/main.o $(OUT)/obj/gather/gather.o: BASE_CFLAGS += -DVERSION='"$(VERSION)"'

$(OUT)/fuzz: $(FUZZ_OBJECTS)
	$(CC) $(SANITIZE) -o $@ $^

$(OUT)/fuzz-obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(BASE_CFLAGS) $(SANITIZE) -MMD -MP -MT $@ -c -o $@ $<

check: $(OUT)/lvds-tv
	@LVDS_TV=$(OUT)/lvds-tv $(PYTHON) -B -m pytest $(TESTS)

$(OUT)/lvds-tv.1: lvds-tv.1 man.awk $(OUT)/lvds-tv
	awk -f man.awk $< >$@

install: $(OUT)/lvds-tv $(OUT)/lvds-tv.1
	install -D -m 755 $< "$(DESTDIR)$(PREFIX)/bin/lvds-tv"
	install -D -m 644 $(OUT)/lvds-tv.1 "$(DESTDIR)$(PREFIX)/share/man/man1/lvds-tv.1"

clean:
	rm -rf $(OUT)/obj $(OUT)/lvds-tv $(OUT)/lvds-tv.1 $(OUT)/fuzz-obj $(OUT)/fuzz

-include $(OBJECTS:.o=.d) $(FUZZ_OBJECTS:.o=.d)
