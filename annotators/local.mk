noinst_LIBRARIES += libannotators.a
libannotators_a_SOURCES = \
	analyses/serialisation_class.c \
	analyses/serialisation_class.h \
	annotators/annotator.c \
	annotators/annotator.h \
	annotators/balanced.c \
	annotators/check.c \
	annotators/check.h \
	annotators/grouping.c \
	annotators/grouping.h \
	annotators/king_soper.c \
	annotators/king_soper.h \
	annotators/mel.c \
	annotators/schedule.c \
	annotators/schedule.h \
	annotators/segment.c \
	annotators/segment.h \
	annotators/tasks.c \
	annotators/tasks.h \
	annotators/timeline.c \
	annotators/timeline.h \
	annotators/udg.c \
	annotators/unrestricted.c \
	annotators/unrestricted.h \
	annotators/uoudg.c \
	annotators/uudg.c

ANNOTATOR_LIBS = libannotators.a libanalyses.a libprogram.a libnotations.a libsyntax.a

check_PROGRAMS += testsuite/unit/annotators testsuite/unit/annotator_classes
testsuite_unit_annotators_SOURCES = testsuite/unit/annotators.c
testsuite_unit_annotators_LDADD = $(ANNOTATOR_LIBS) $(BASE_LIBS)
testsuite_unit_annotator_classes_SOURCES = testsuite/unit/annotator_classes.c
testsuite_unit_annotator_classes_LDADD = $(ANNOTATOR_LIBS) $(BASE_LIBS)

EXTRA_DIST += annotators/.clang-format
