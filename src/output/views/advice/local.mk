liboutput_a_SOURCES += \
	src/output/views/advice/effects.c \
	src/output/views/advice/effects.h \
	src/output/views/advice/obstacle.c \
	src/output/views/advice/obstacle.h \
	src/output/views/advice/phrases.c \
	src/output/views/advice/phrases.h \
	src/output/views/advice/remedies.c \
	src/output/views/advice/remedies.h \
	src/output/views/advice/trial.c \
	src/output/views/advice/trial.h
