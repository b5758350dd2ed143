noinst_LIBRARIES += libanalyses.a
libanalyses_a_SOURCES = \
	analyses/analysis.c \
	analyses/analysis.h \
	analyses/arithmetic.c \
	analyses/closures.c \
	analyses/closures.h \
	analyses/conditions.c \
	analyses/continuations.c \
	analyses/dependencies.c \
	analyses/determinacy.c \
	analyses/domain.h \
	analyses/dump.c \
	analyses/expectation.c \
	analyses/fixpoint.c \
	analyses/fixpoint.h \
	analyses/graph.c \
	analyses/graph.h \
	analyses/graph_details.h \
	analyses/higher_order.c \
	analyses/interference.c \
	analyses/interference.h \
	analyses/interpreter.c \
	analyses/interpreter.h \
	analyses/layout.c \
	analyses/layout.h \
	analyses/meta.c \
	analyses/mutation.c \
	analyses/non_strict.c \
	analyses/primitives.c \
	analyses/sharing.c \
	analyses/sharing.h \
	analyses/sharing_bind.c \
	analyses/sharing_draft.c \
	analyses/sharing_draft.h \
	analyses/state.c \
	analyses/state.h \
	analyses/termination.c \
	analyses/tick.c \
	analyses/tick.h \
	analyses/trust.c \
	analyses/types.c \
	analyses/types.h \
	analyses/varset.h

check_PROGRAMS += instrument
instrument_SOURCES = testsuite/random/instrument.c
instrument_LDADD = libanalyses.a libprogram.a libnotations.a libsyntax.a $(BASE_LIBS)
