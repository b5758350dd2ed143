noinst_LIBRARIES += libprogram.a
libprogram_a_SOURCES = \
	src/program/behaviour.c \
	src/program/behaviour.h \
	src/program/builtins.c \
	src/program/builtins.h \
	src/program/call_graph.c \
	src/program/clauses.c \
	src/program/conditionals.c \
	src/program/declarations.c \
	src/program/declarations.h \
	src/program/directives.c \
	src/program/expansions.c \
	src/program/files.c \
	src/program/goals.c \
	src/program/hints.c \
	src/program/host.c \
	src/program/host.h \
	src/program/lambdas.c \
	src/program/large_tables.c \
	src/program/large_tables.h \
	src/program/library.c \
	src/program/loader.h \
	src/program/mentions.c \
	src/program/meta_arguments.c \
	src/program/modules.c \
	src/program/printing.c \
	src/program/program.c \
	src/program/program.h \
	src/program/properties.c \
	src/program/table/closures.c \
	src/program/table/collections.c \
	src/program/table/control.c \
	src/program/table/rows.h \
	src/program/table/system.c \
	src/program/table/terms.c \
	src/program/table/text.c \
	src/program/terminals.c \
	src/program/watchers.c

check_PROGRAMS += rows
rows_SOURCES = testsuite/program/rows.c
rows_LDADD = libprogram.a libnotations.a libsyntax.a $(BASE_LIBS)

check_PROGRAMS += outline
outline_SOURCES = testsuite/program/outline.c
outline_LDADD = libprogram.a libnotations.a libsyntax.a $(BASE_LIBS)
