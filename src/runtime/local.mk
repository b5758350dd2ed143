include src/runtime/machine/local.mk
include src/runtime/database/local.mk
include src/runtime/numbers/local.mk
include src/runtime/builtins/local.mk
