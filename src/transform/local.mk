noinst_LIBRARIES += libtransform.a
libtransform_a_SOURCES = \
	src/transform/code.c \
	src/transform/code.h \
	src/transform/copying.c \
	src/transform/copying.h \
	src/transform/definitions.c \
	src/transform/definitions.h \
	src/transform/early.c \
	src/transform/early.h \
	src/transform/mode_test.c \
	src/transform/mode_test.h \
	src/transform/modes.c \
	src/transform/modes.h \
	src/transform/new_clause.c \
	src/transform/new_clause.h \
	src/transform/options.c \
	src/transform/options.h \
	src/transform/passes.c \
	src/transform/passes.h \
	src/transform/plan.c \
	src/transform/plan.h \
	src/transform/planner.c \
	src/transform/planner.h \
	src/transform/target.c \
	src/transform/target.h \
	src/transform/traffic.c \
	src/transform/traffic.h \
	src/transform/walks.c \
	src/transform/walks.h \
	src/transform/version.c \
	src/transform/version.h
