noinst_LIBRARIES += libnotations.a
libnotations_a_SOURCES = \
	src/notations/committed/bodies.c \
	src/notations/committed/bodies.h \
	src/notations/committed/committed.c \
	src/notations/committed/committed.h \
	src/notations/committed/coroutines.c \
	src/notations/committed/coroutines.h \
	src/notations/committed/flow.c \
	src/notations/committed/flow.h \
	src/notations/committed/guards.c \
	src/notations/committed/guards.h \
	src/notations/committed/ordering.c \
	src/notations/committed/ordering.h \
	src/notations/committed/processes.c \
	src/notations/committed/processes.h \
	src/notations/committed/serialised.h \
	src/notations/committed/variable_set.c \
	src/notations/committed/variable_set.h \
	src/notations/functional/exclusive.c \
	src/notations/functional/expressions.c \
	src/notations/functional/functional.c \
	src/notations/functional/functional.h \
	src/notations/functional/functions.c \
	src/notations/functional/functions.h \
	src/notations/host.h \
	src/notations/imports.c \
	src/notations/imports.h \
	src/notations/notation.c \
	src/notations/notation.h \
	src/notations/transcript.c \
	src/notations/transcript.h
