libtransform_a_SOURCES += \
	src/transform/rewrite/conjunctions.c \
	src/transform/rewrite/conjunctions.h \
	src/transform/rewrite/copies.c \
	src/transform/rewrite/copies.h \
	src/transform/rewrite/rewrite.c \
	src/transform/rewrite/rewrite.h
