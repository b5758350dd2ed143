noinst_LIBRARIES += libbuiltins.a
libbuiltins_a_SOURCES = \
	src/runtime/builtins/arguments.c \
	src/runtime/builtins/arguments.h \
	src/runtime/builtins/atoms.c \
	src/runtime/builtins/builtins.c \
	src/runtime/builtins/builtins.h \
	src/runtime/builtins/characters.c \
	src/runtime/builtins/clauses.c \
	src/runtime/builtins/files.c \
	src/runtime/builtins/flags.c \
	src/runtime/builtins/flags.h \
	src/runtime/builtins/format.c \
	src/runtime/builtins/globals.c \
	src/runtime/builtins/operators.c \
	src/runtime/builtins/read.c \
	src/runtime/builtins/read.h \
	src/runtime/builtins/sink.c \
	src/runtime/builtins/sink.h \
	src/runtime/builtins/sorting.c \
	src/runtime/builtins/stream.c \
	src/runtime/builtins/stream.h \
	src/runtime/builtins/system.c \
	src/runtime/builtins/terms.c \
	src/runtime/builtins/text.c \
	src/runtime/builtins/text.h \
	src/runtime/builtins/write.c \
	src/runtime/builtins/write.h \
	src/runtime/loader/annotations.c \
	src/runtime/loader/annotations.h \
	src/runtime/loader/input.c \
	src/runtime/loader/input.h \
	src/runtime/loader/library.c \
	src/runtime/loader/library.h \
	src/runtime/loader/loader.c \
	src/runtime/loader/loader.h
nodist_libbuiltins_a_SOURCES = library_files.c

prolog_library = \
	src/runtime/library/engine.pl \
	src/runtime/library/apply.pl \
	src/runtime/library/assoc.pl \
	src/runtime/library/errors.pl \
	src/runtime/library/grammars.pl \
	src/runtime/library/lists.pl \
	src/runtime/library/loader.pl \
	src/runtime/library/messages.pl \
	src/runtime/library/ordsets.pl \
	src/runtime/library/pairs.pl \
	src/runtime/library/parallel.pl \
	src/runtime/library/processes.pl \
	src/runtime/library/solutions.pl \
	src/runtime/library/streams.pl \
	src/runtime/library/system.pl \
	src/runtime/library/terms.pl \
	src/runtime/library/top_level.pl \
	src/runtime/library/yall.pl
EXTRA_DIST += $(prolog_library) src/runtime/loader/embed.sh
CLEANFILES += library_files.c

library_files.c: $(prolog_library) src/runtime/loader/embed.sh
	$(AM_V_GEN)(cd $(srcdir) && $(SHELL) src/runtime/loader/embed.sh $(prolog_library)) >$@.tmp
	$(AM_V_at)mv $@.tmp $@

bin_PROGRAMS += andrun
andrun_SOURCES = src/andrun.c
andrun_LDADD = libbuiltins.a libengine.a libprogram.a libnotations.a libsyntax.a $(BASE_LIBS)

check_PROGRAMS += undescribed
undescribed_SOURCES = testsuite/runtime/language/undescribed.c
undescribed_LDADD = libprogram.a libnotations.a libsyntax.a $(BASE_LIBS)
