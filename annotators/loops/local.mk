libannotators_a_SOURCES += \
	annotators/loops/actions.c \
	annotators/loops/ascent.c \
	annotators/loops/bounds.c \
	annotators/loops/draft.h \
	annotators/loops/entry.c \
	annotators/loops/forms.c \
	annotators/loops/iteration.c \
	annotators/loops/kind.c \
	annotators/loops/loops.c \
	annotators/loops/loops.h \
	annotators/loops/scope.c \
	annotators/loops/scope.h \
	annotators/loops/shape.c \
	annotators/loops/slice.c \
	annotators/loops/sums.c \
	annotators/loops/versions.c \
	annotators/loops/versions.h \
	annotators/loops/way.c
