bin_PROGRAMS += annotate
annotate_SOURCES = \
	src/annotate.c \
	src/command/lint.c \
	src/command/lint.h \
	src/command/options.c \
	src/command/options.h
annotate_LDADD = liblint.a libviews.a $(PIPELINE_LIBS) $(BASE_LIBS) $(VIEWS_LIBS)
