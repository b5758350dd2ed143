libtransform_a_SOURCES += \
	src/transform/granularity/saturation.c \
	src/transform/granularity/saturation.h \
	src/transform/granularity/threshold_clause.c \
	src/transform/granularity/threshold_clause.h \
	src/transform/granularity/thresholds.c \
	src/transform/granularity/thresholds.h
