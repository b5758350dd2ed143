libprogram_a_SOURCES += \
	src/program/notations/clause_text.c \
	src/program/notations/clause_text.h \
	src/program/notations/expressions.c \
	src/program/notations/functional.c \
	src/program/notations/functional.h \
	src/program/notations/functions.c \
	src/program/notations/functions.h \
	src/program/notations/notation.c \
	src/program/notations/notation.h \
	src/program/notations/terms.c \
	src/program/notations/terms.h \
	src/program/notations/transcript.c \
	src/program/notations/transcript.h
