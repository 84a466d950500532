# SPDX-License-Identifier: GPL-2.0

# Yocto's module class sets KERNEL_SRC, runs make with no target, and looks for
# Module.symvers in this folder.
ifdef KERNEL_SRC
KDIR ?= $(KERNEL_SRC)
MODULES := $$PWD
.DEFAULT_GOAL := modules
else
KDIR ?= /lib/modules/$(shell uname -r)/build
MODULES := $$PWD/drivers
endif

# These reach the recipes through the environment, so that no value is run as shell.
export PANEL BOOT KDIR KSRC SUITES ONLY BOARDS SEED MUTANTS
# A file's name may hold a $, which make would expand.
$(foreach name,TREE BASE NODE KCONFIG BOARD USRC,$(eval override export $(name) := $$(value $(name))))

BENCH := tools/bench/run
SELFTESTS := tools/testing/selftests/drivers/lvds-tv
PREFIX ?= /usr

.PHONY: help demo try overlay test test-kernels test-tree lint bench soak mutate docs tool \
	modules modules_install apt kdir tool_install selftests selftests_install \
	install-tree install-u-boot patches deb clean

help:
	@echo 'On the virtual board (Debian 12 or 13; sets up what is missing):'
	@echo '  demo [PANEL=lc470wuf]  turn a panel on, check and draw its power sequence'
	@echo '                         (or lc420wue, lc370wue, lc320wun, v470h2)'
	@echo '                         [BOOT=u-boot to begin in the bootloader]'
	@echo '  try TREE=board.dtb     the same for the panel in your own tree or overlay'
	@echo '                         [BASE=base.dtb to apply it to] [NODE=/path of one panel]'
	@echo '                         [KCONFIG=.config to check for the drivers that it needs]'
	@echo '  test [SUITES="a b"]    run the tests [ONLY=pattern for those whose name matches]'
	@echo '  test-kernels           test on Linux 5.10, 6.1, 6.12 and 7.3, and build for more'
	@echo '  test-tree KSRC=dir     test on a kernel built from your own source'
	@echo '  lint                   checkpatch, W=1, sparse, shellcheck, flake8, mypy'
	@echo '  bench                  measure speed and size, beside mainline drivers'
	@echo '  soak [SEED=n]          a long random walk, and property test of the checker'
	@echo '  mutate [MUTANTS=word]  break each delay and step, and see the tests notice'
	@echo 'For your board:'
	@echo '  overlay BOARD=b PANEL=p [KSRC=dir]   make an overlay from the halves in dts/'
	@echo '  modules KDIR=dir [ARCH=a CROSS_COMPILE=c]   build the two modules'
	@echo '  modules_install KDIR=dir [INSTALL_MOD_PATH=root]'
	@echo '  tool                   build build/lvds-tv/lvds-tv'
	@echo '  selftests KSRC=dir     build the selftests, with that kernel source'
	@echo '  tool_install, selftests_install [DESTDIR=root PREFIX=/usr]'
	@echo '  install-tree KSRC=dir  copy everything into a kernel tree'
	@echo '  install-u-boot USRC=dir  copy the bootloader drivers into a U-Boot tree'
	@echo '  patches                write the drivers as a series for the newest kernel'
	@echo '  deb                    build the DKMS package and the tool package'
	@echo '  docs                   build the manual as HTML'
	@echo '  clean                  remove what was built; the cache stays'

apt:
	@command -v apt-get >/dev/null && command -v python3 >/dev/null || { \
		echo "The virtual board needs Debian 12 or 13 with apt and python3, and installs" \
		"the rest itself. A container will do. The targets overlay, modules, tool and" \
		"install-tree work on any Linux." >&2; exit 1; }

demo try test test-kernels test-tree lint bench soak mutate docs: apt
	@$(BENCH) $@

overlay:
	@tools/ship/overlay "$$BOARD" "$$PANEL" build/overlay

kdir:
	@test -f "$$KDIR/Makefile" || { echo "No kernel build tree in $$KDIR: set KDIR" >&2; exit 1; }

modules modules_install: kdir
	$(MAKE) -C "$$KDIR" M="$(MODULES)" $@

tool:
	$(MAKE) -C tools/lvds-tv

tool_install:
	$(MAKE) -C tools/lvds-tv install

# The kernel's lib.mk would replace a CC from the environment, so that is passed on.
selftests:
	@test -f "$$KSRC/tools/testing/selftests/lib.mk" || { echo "The selftests need" \
		"tools/testing/selftests from a kernel's source: set KSRC" >&2; exit 1; }
	@mkdir -p build/board-selftests
	$(MAKE) -C $(SELFTESTS) PROGRAMS=real_board \
		$(if $(filter-out default,$(origin CC)),CC="$(CC)") \
		KSELFTEST="$$(realpath "$$KSRC")/tools/testing/selftests" \
		OUTPUT="$$PWD/build/board-selftests"

selftests_install:
	@test -d build/board-selftests || { echo "Run make selftests first" >&2; exit 1; }
	install -D -m 755 -t "$(DESTDIR)$(PREFIX)/libexec/lvds-tv-selftests" \
		build/board-selftests/real_board

install-tree:
	@tools/ship/install-tree "$$KSRC"

install-u-boot:
	@tools/ship/install-u-boot "$$USRC"

patches deb:
	@tools/ship/$@

clean:
	rm -rf build
	rm -f modules.order Module.symvers .module-common.o .*.cmd
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name modules.order -o -name Module.symvers \) -delete
