# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
JOBS := -j$(shell nproc)

.PHONY: uml-programs
uml-programs:
	@mkdir -p build/uml
	@kernel=$$(tests/machines/uml-kernel) && ln -sfn "$$kernel" build/uml/kernel
	tools/build-module build/uml/kernel build/uml/driver . ARCH=um -s $(JOBS) W=1
	tools/build-module build/uml/kernel build/uml/sim tests/panel ARCH=um -s $(JOBS) W=1
	tools/build-module build/uml/kernel build/uml/unit tests/unit ARCH=um -s $(JOBS) W=1
