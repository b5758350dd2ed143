#include "transform/definitions.h"

#include "program/builtins.h"
#include "syntax/template.h"

Term *operator_directive(Arena *arena, AnnotationRole role, bool deterministic, int priority)
{
    return BUILD(arena, ":-",
                 BUILD(arena, "op", term_new_integer(arena, priority),
                       term_new_atom(arena, annotation_specifier(role)),
                       term_new_atom(arena, annotation_functor(role, deterministic)->name)));
}

Term *load_directive(Arena *arena, const char *library)
{
    return BUILD(arena, ":-",
                 BUILD_TEXT(arena, "use_module(library(Library), [])",
                            {"Library", term_new_atom(arena, atom_intern(library))}));
}

Term *borrow_directive(Arena *arena, const char *library, const GPtrArray *functors)
{
    g_autoptr(GPtrArray) imports = g_ptr_array_new();
    for (unsigned i = 0; i < functors->len; i++) {
        const Functor *functor = g_ptr_array_index(functors, i);
        g_ptr_array_add(imports, BUILD(arena, "/", term_new_atom(arena, functor->name),
                                       term_new_integer(arena, functor->arity)));
    }
    return BUILD(arena, ":-",
                 BUILD_TEXT(arena, "Library:borrow(Imports)",
                            {"Library", term_new_atom(arena, atom_intern(library))},
                            {"Imports", list_of(arena, imports, term_new_atom(arena, &atom_nil))}));
}

static Term *with_variables(Arena *arena, const char *variables, const char *text)
{
    g_autoptr(TemplateSlots) slots = slots_new(arena, variables, NULL);
    slots_add_variables(slots, variables);
    return slots_build(slots, text);
}

Term *definition_of_operator(Arena *arena, AnnotationRole role, bool deterministic)
{
    static const char *const texts[] = {
        [ROLE_PARALLEL] = "Left & Right :- call(Left), call(Right)",
        [ROLE_FORK] = "Goal &> handle(Goal)",
        [ROLE_JOIN] = "handle(Goal) <& :- call(Goal)",
        [ROLE_SEARCH] = "Generator &* Work :- call(Generator), call(Work)",
    };
    const Atom *name = annotation_functor(role, deterministic)->name;
    Term *clause = with_variables(arena, "Left Right Goal Generator Work", texts[role]);
    if (!term_is(clause, FUNCTOR(":-", 2)))
        return term_renamed(arena, clause, name);
    return BUILD(arena, ":-", term_renamed(arena, clause->args[0], name), clause->args[1]);
}

Term *definition_of_form(Arena *arena, const Functor *form)
{
    Term *head = term_new_compound(arena, form, NULL);
    for (unsigned i = 0; i < form->arity; i++)
        head->args[i] = fresh_variable(arena, i == 0 ? "Goal" : lettered_name(i - 1));
    return BUILD(arena, ":-", head, term_renamed(arena, head, builtin_plain_form(form)->name));
}

Term *definition_of_indep(Arena *arena)
{
    return with_variables(arena, "A B Together CopyOfA CopyOfB",
                          "indep(A, B) :- copy_term(A-B, Together),"
                          "  copy_term(A, CopyOfA), copy_term(B, CopyOfB),"
                          "  subsumes_term(Together, CopyOfA-CopyOfB)");
}
