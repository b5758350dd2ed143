noinst_LIBRARIES += liblint.a
liblint_a_SOURCES = \
	src/lint/baseline.c \
	src/lint/baseline.h \
	src/lint/batch.c \
	src/lint/batch.h \
	src/lint/checkstyle.c \
	src/lint/finding.c \
	src/lint/finding.h \
	src/lint/fine_grain.c \
	src/lint/fingerprint.c \
	src/lint/format.h \
	src/lint/github.c \
	src/lint/inputs.c \
	src/lint/inputs.h \
	src/lint/json.h \
	src/lint/lint.c \
	src/lint/lint.h \
	src/lint/near_miss.c \
	src/lint/opportunity.c \
	src/lint/rules.h \
	src/lint/sarif.c \
	src/lint/stale_copy.c \
	src/lint/suppression.c \
	src/lint/suppression.h \
	src/lint/text.c \
	src/lint/unsafe_annotation.c \
	src/lint/worth.c \
	src/lint/written.c \
	src/lint/written.h
