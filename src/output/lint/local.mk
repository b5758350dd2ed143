liboutput_a_SOURCES += \
	src/output/lint/baseline.c \
	src/output/lint/baseline.h \
	src/output/lint/batch.c \
	src/output/lint/batch.h \
	src/output/lint/checkstyle.c \
	src/output/lint/finding.c \
	src/output/lint/finding.h \
	src/output/lint/fine_grain.c \
	src/output/lint/fingerprint.c \
	src/output/lint/format.h \
	src/output/lint/github.c \
	src/output/lint/inputs.c \
	src/output/lint/inputs.h \
	src/output/lint/json.h \
	src/output/lint/lint.c \
	src/output/lint/lint.h \
	src/output/lint/near_miss.c \
	src/output/lint/opportunity.c \
	src/output/lint/rules.h \
	src/output/lint/sarif.c \
	src/output/lint/suppression.c \
	src/output/lint/suppression.h \
	src/output/lint/text.c \
	src/output/lint/unsafe_annotation.c \
	src/output/lint/worth.c \
	src/output/lint/written.c \
	src/output/lint/written.h
