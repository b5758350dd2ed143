noinst_LIBRARIES += libtransform.a
libtransform_a_SOURCES = \
	src/transform/early.c \
	src/transform/early.h \
	src/transform/effort.c \
	src/transform/effort.h \
	src/transform/passes.c \
	src/transform/plan.c \
	src/transform/plan.h \
	src/transform/target.c \
	src/transform/target.h \
	src/transform/version.c \
	src/transform/version.h
