noinst_LIBRARIES += libpipeline.a
libpipeline_a_SOURCES = \
	src/pipeline/pipeline.c \
	src/pipeline/pipeline.h

PIPELINE_LIBS = libpipeline.a liboutput.a libtransform.a $(ANNOTATOR_LIBS)

check_PROGRAMS += testsuite/unit/passes
testsuite_unit_passes_SOURCES = testsuite/unit/passes.c
testsuite_unit_passes_LDADD = $(PIPELINE_LIBS) $(BASE_LIBS)
