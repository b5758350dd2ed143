libtransform_a_SOURCES += \
	src/transform/loops/actions.c \
	src/transform/loops/ascent.c \
	src/transform/loops/bounds.c \
	src/transform/loops/draft.h \
	src/transform/loops/entry.c \
	src/transform/loops/forms.c \
	src/transform/loops/helpers.c \
	src/transform/loops/helpers.h \
	src/transform/loops/iteration.c \
	src/transform/loops/kind.c \
	src/transform/loops/loops.c \
	src/transform/loops/loops.h \
	src/transform/loops/scope.c \
	src/transform/loops/scope.h \
	src/transform/loops/shape.c \
	src/transform/loops/slice.c \
	src/transform/loops/slots.c \
	src/transform/loops/slots.h \
	src/transform/loops/sums.c \
	src/transform/loops/template.c \
	src/transform/loops/template.h \
	src/transform/loops/versions.c \
	src/transform/loops/versions.h \
	src/transform/loops/way.c
