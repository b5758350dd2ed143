include src/runtime/machine/local.mk
include src/runtime/builtins/local.mk
