libengine_a_SOURCES += \
	src/runtime/numbers/arithmetic.c \
	src/runtime/numbers/arithmetic.h \
	src/runtime/numbers/arithmetic_float.c \
	src/runtime/numbers/arithmetic_functions.h \
	src/runtime/numbers/arithmetic_integer.c \
	src/runtime/numbers/arithmetic_mixed.c \
	src/runtime/numbers/arithmetic_state.c \
	src/runtime/numbers/calculate.c \
	src/runtime/numbers/calculate.h
