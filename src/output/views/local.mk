liboutput_a_SOURCES += \
	src/output/views/printable.c \
	src/output/views/printable.h
