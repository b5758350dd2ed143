libengine_a_SOURCES += \
	src/runtime/database/database.c \
	src/runtime/database/database.h \
	src/runtime/database/dynamic_table.c \
	src/runtime/database/dynamic_table.h \
	src/runtime/database/protected.c \
	src/runtime/database/protected.h
