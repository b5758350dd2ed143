noinst_LIBRARIES += libsyntax.a
libsyntax_a_SOURCES = \
	src/syntax/annotations.c \
	src/syntax/annotations.h \
	src/syntax/arena.c \
	src/syntax/arena.h \
	src/syntax/atom.c \
	src/syntax/atom.h \
	src/syntax/build.c \
	src/syntax/build.h \
	src/syntax/characters.c \
	src/syntax/characters.h \
	src/syntax/comparisons.c \
	src/syntax/comparisons.h \
	src/syntax/dcg.c \
	src/syntax/dcg.h \
	src/syntax/declarations.c \
	src/syntax/declarations.h \
	src/syntax/diagnostic.c \
	src/syntax/diagnostic.h \
	src/syntax/encoding.c \
	src/syntax/encoding.h \
	src/syntax/frames.c \
	src/syntax/lexer.c \
	src/syntax/lexer.h \
	src/syntax/namer.c \
	src/syntax/namer.h \
	src/syntax/numbers.c \
	src/syntax/operators.c \
	src/syntax/operators.h \
	src/syntax/outline.c \
	src/syntax/outline.h \
	src/syntax/parse_errors.c \
	src/syntax/parser.c \
	src/syntax/parser.h \
	src/syntax/printer.c \
	src/syntax/printer.h \
	src/syntax/process.c \
	src/syntax/process.h \
	src/syntax/quotes.c \
	src/syntax/reader.c \
	src/syntax/reader.h \
	src/syntax/resolver.c \
	src/syntax/resolver.h \
	src/syntax/source.c \
	src/syntax/source.h \
	src/syntax/stack.h \
	src/syntax/template.c \
	src/syntax/template.h \
	src/syntax/term.c \
	src/syntax/term.h \
	src/syntax/write_constants.c \
	src/syntax/writer.c \
	src/syntax/writer.h

check_PROGRAMS += reprint
reprint_SOURCES = testsuite/syntax/reprint.c
reprint_LDADD = libsyntax.a $(BASE_LIBS)

check_PROGRAMS += testsuite/unit/syntax
testsuite_unit_syntax_SOURCES = testsuite/unit/syntax.c
testsuite_unit_syntax_LDADD = libsyntax.a $(BASE_LIBS)

check_PROGRAMS += testsuite/unit/new_code
testsuite_unit_new_code_SOURCES = testsuite/unit/new_code.c
testsuite_unit_new_code_LDADD = libsyntax.a $(BASE_LIBS)
