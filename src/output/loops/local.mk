liboutput_a_SOURCES += \
	src/output/loops/helpers.c \
	src/output/loops/helpers.h \
	src/output/loops/slots.c \
	src/output/loops/slots.h \
	src/output/loops/template.c \
	src/output/loops/template.h
