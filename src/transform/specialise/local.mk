libtransform_a_SOURCES += \
	src/transform/specialise/entry_test.c \
	src/transform/specialise/entry_test.h \
	src/transform/specialise/loop_copies.c \
	src/transform/specialise/loop_copies.h \
	src/transform/specialise/routing.c \
	src/transform/specialise/routing.h \
	src/transform/specialise/specialise.c \
	src/transform/specialise/specialise.h \
	src/transform/specialise/trials.c \
	src/transform/specialise/trials.h
