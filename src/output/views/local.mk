liboutput_a_SOURCES += \
	src/output/views/printable.c \
	src/output/views/printable.h \
	src/output/views/sketch.c \
	src/output/views/sketch.h \
	src/output/views/wording.c \
	src/output/views/wording.h
