libtransform_a_SOURCES += \
	src/transform/search/alternatives.c \
	src/transform/search/alternatives.h \
	src/transform/search/candidates.c \
	src/transform/search/candidates.h \
	src/transform/search/choose.c \
	src/transform/search/choose.h \
	src/transform/search/clauses.c \
	src/transform/search/clauses.h \
	src/transform/search/descent.c \
	src/transform/search/descent.h \
	src/transform/search/generators.c \
	src/transform/search/generators.h \
	src/transform/search/pickers.c \
	src/transform/search/pickers.h \
	src/transform/search/search.h \
	src/transform/search/usage.c \
	src/transform/search/usage.h
