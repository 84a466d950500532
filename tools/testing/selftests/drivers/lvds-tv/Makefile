# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree, set this to a kernel's tools/testing/selftests.
KSELFTEST ?= ../..

PKG_CONFIG ?= pkg-config
DRM_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libdrm)
DRM_LIBS ?= $(shell $(PKG_CONFIG) --libs libdrm)

CFLAGS += -O1 -Wall -D_GNU_SOURCE= -I$(KSELFTEST) $(DRM_CFLAGS)
LDLIBS += $(DRM_LIBS) -pthread

# All but real_board need the bench, and skip without it.
PROGRAMS := $(basename $(wildcard *.c))
TEST_GEN_PROGS := $(PROGRAMS)
LOCAL_HDRS += $(wildcard lib/*.h)
LIB_OBJECTS = $(patsubst lib/%.c,$(OUTPUT)/lib-%.o,$(wildcard lib/*.c))
EXTRA_CLEAN = $(LIB_OBJECTS)

include $(KSELFTEST)/lib.mk

$(TEST_GEN_PROGS): $(LIB_OBJECTS)

$(OUTPUT)/lib-%.o: lib/%.c $(LOCAL_HDRS)
	$(COMPILE.c) $< -o $@
