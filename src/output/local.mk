noinst_LIBRARIES += liboutput.a
liboutput_a_SOURCES = \
	src/output/annotated.c \
	src/output/annotated.h \
	src/output/clause_text.c \
	src/output/clause_text.h \
	src/output/declarations.c \
	src/output/declarations.h \
	src/output/destination.c \
	src/output/destination.h \
	src/output/erased.c \
	src/output/frame.c \
	src/output/frame.h \
	src/output/generated.c \
	src/output/generated.h \
	src/output/layout.c \
	src/output/layout.h \
	src/output/recognition.c \
	src/output/recognition.h \
	src/output/splice.c \
	src/output/splice.h \
	src/output/stale.c \
	src/output/stale.h \
	src/output/vocabulary.c \
	src/output/vocabulary.h
