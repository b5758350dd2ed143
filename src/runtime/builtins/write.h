/* Heap terms as text. */
#pragma once

#include "runtime/builtins/arguments.h"

typedef enum WriteStyle {
    STYLE_PLAIN,     /* write/1 */
    STYLE_QUOTED,    /* writeq/1 */
    STYLE_CANONICAL, /* write_canonical/1 */
} WriteStyle;

void append_term(GString *out, Cell term, WriteStyle style);
/* As write_term/2 does. */
bool append_term_with(Machine *machine, GString *out, Cell term, Cell options);
