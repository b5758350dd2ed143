libanalyses_a_SOURCES += \
	analyses/cost/cost.c \
	analyses/cost/cost.h \
	analyses/cost/cost_dump.c \
	analyses/cost/formula.c \
	analyses/cost/formula.h \
	analyses/cost/function.c \
	analyses/cost/function.h \
	analyses/cost/library_costs.c \
	analyses/cost/library_costs.h \
	analyses/cost/outcome.c \
	analyses/cost/outcome.h \
	analyses/cost/overlap.c \
	analyses/cost/overlap.h \
	analyses/cost/recurrence.c \
	analyses/cost/recurrence.h \
	analyses/cost/sizes.c \
	analyses/cost/sizes.h \
	analyses/cost/summary.c \
	analyses/cost/summary.h \
	analyses/cost/walk.c \
	analyses/cost/walk.h
