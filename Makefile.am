# One non-recursive build. Each folder lists its own files in its local.mk.

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir) $(GLIB_CFLAGS) $(GMP_CFLAGS) $(VIEWS_CFLAGS)
# A compiler that pairs two loads stalls them, where the instruction loop has just stored each singly.
AM_CFLAGS = -std=gnu11 -pthread -fno-tree-slp-vectorize \
	-Wall -Wextra -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
ARFLAGS = cr
BASE_LIBS = $(GLIB_LIBS) $(GMP_LIBS) -lm

bin_PROGRAMS =
check_PROGRAMS =
noinst_LIBRARIES =
CLEANFILES =
EXTRA_DIST =

include src/syntax/local.mk
include src/notations/local.mk
include src/program/local.mk
include analyses/local.mk
include analyses/cost/local.mk
include annotators/local.mk
include src/transform/local.mk
include src/transform/search/local.mk
include src/transform/loops/local.mk
include src/transform/specialise/local.mk
include src/transform/granularity/local.mk
include src/transform/rewrite/local.mk
include src/output/local.mk
include src/pipeline/local.mk
include src/views/local.mk
include src/lint/local.mk
include src/command/local.mk
include src/runtime/local.mk
include src/swi/local.mk
include man/local.mk
include testsuite/local.mk
include bench/local.mk
include packaging/local.mk

# For .ci/run: the flags that a linter must parse the code with.
.PHONY: print-compile-flags
print-compile-flags:
	@echo $(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(AM_CFLAGS)
