/* Builds terms from Prolog text that is embedded in the C code.
 *
 *     BUILD_TEXT(arena, "Head :- Test, !, Call", {"Head", head}, {"Test", test}, {"Call", call})
 *
 * 1. Each named variable of the text is a slot, and stands for the terms that it was given. Even a
 *    plain variable of the new clause must be given: {"Left", fresh_variable(arena, "Left")}.
 * 2. A slot may hold any number of terms. Among arguments it stands for that many arguments. Among
 *    goals it holds one goal or none, and with none its comma goes too.
 * 3. A name that is not a slot, a slot that BUILD_TEXT does not use, and text that cannot be read
 *    are faults of the caller's code. They stop the program, with the name and the text.
 *
 * The text has no full stop, and may use the operators of annotations. */
#pragma once

#include "syntax/build.h"

typedef struct SlotValue {
    const char *name;
    const Term *term; /* or NULL */
} SlotValue;

#define BUILD_TEXT(arena, text, ...) \
    term_from_text((arena), (text), (const SlotValue[]){__VA_ARGS__, {NULL, NULL}})

/* The values end with one that has no name. For a text with no slots, give BUILD_TEXT {0}. */
Term *term_from_text(Arena *arena, const char *text, const SlotValue *values);

/* Slots that several texts share, so that each text may use only some of them. */
typedef struct TemplateSlots TemplateSlots;

/* `names` has them all, parted by spaces. They start empty. If there is a stem, it replaces the $
 * that starts a name in a text: with 'sum$loop', '$_run'(N) gives 'sum$loop_run'(N). */
TemplateSlots *slots_new(Arena *arena, const char *names, const Atom *stem);
void slots_free(TemplateSlots *slots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TemplateSlots, slots_free)

/* Of Term: what the slot holds, which the caller may change. */
GPtrArray *slots_get(const TemplateSlots *slots, const char *name);
/* NULL adds nothing. */
void slots_add(TemplateSlots *slots, const char *name, const Term *term);
/* Adds the terms that some texts, parted by commas, stand for now. NULL adds nothing. */
void slots_add_text(TemplateSlots *slots, const char *name, const char *texts);
/* Gives each of these slots, parted by spaces, a new variable that wishes for the slot's name. */
void slots_add_variables(TemplateSlots *slots, const char *names);

Term *slots_build(TemplateSlots *slots, const char *text);
