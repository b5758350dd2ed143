libtransform_a_SOURCES += \
	src/transform/specialise/modes.c \
	src/transform/specialise/modes.h \
	src/transform/specialise/routing.c \
	src/transform/specialise/specialise.c \
	src/transform/specialise/specialise.h \
	src/transform/specialise/specialiser.h
