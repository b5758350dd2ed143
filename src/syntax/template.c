#include "syntax/template.h"

#include "syntax/annotations.h"

#include <string.h>

struct TemplateSlots {
    Arena *arena;
    const Atom *stem;
    GHashTable *terms; /* for the Atom of each name, an array of Term */
    GHashTable *used;  /* of Atom: the names that some text has had */
};

static void declare(TemplateSlots *slots, const char *name)
{
    if (!g_hash_table_insert(slots->terms, (void *)atom_intern(name), g_ptr_array_new()))
        g_error("there are two slots named %s", name);
}

TemplateSlots *slots_new(Arena *arena, const char *names, const Atom *stem)
{
    TemplateSlots *slots = g_new(TemplateSlots, 1);
    *slots = (TemplateSlots){
        arena, stem, g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
        g_hash_table_new(NULL, NULL)};
    g_auto(GStrv) each = g_strsplit(names, " ", 0);
    for (char **name = each; *name; name++)
        declare(slots, *name);
    return slots;
}

void slots_free(TemplateSlots *slots)
{
    g_hash_table_unref(slots->terms);
    g_hash_table_unref(slots->used);
    g_free(slots);
}

GPtrArray *slots_get(const TemplateSlots *slots, const char *name)
{
    GPtrArray *terms = g_hash_table_lookup(slots->terms, atom_intern(name));
    if (!terms)
        g_error("there is no slot named %s", name);
    return terms;
}

void slots_add(TemplateSlots *slots, const char *name, const Term *term)
{
    GPtrArray *terms = slots_get(slots, name);
    if (term)
        g_ptr_array_add(terms, (void *)term);
}

void slots_add_variables(TemplateSlots *slots, const char *names)
{
    g_auto(GStrv) each = g_strsplit(names, " ", 0);
    for (char **name = each; *name; name++)
        slots_add(slots, *name, fresh_variable(slots->arena, atom_intern(*name)->text));
}

static const Term *parse(TemplateSlots *slots, const char *text)
{
    g_autofree char *clause = g_strconcat(text, " .", NULL);
    g_autoptr(Source) source = source_from_text("template", clause, strlen(clause));
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    Syntax syntax = {.operators = (Operators *)annotation_operators()};
    g_autoptr(Reader) reader = reader_new(source, &syntax, diagnostics);
    Sentence sentence;
    if (reader_next(reader, slots->arena, &sentence) != READ_TERM)
        g_error("a template cannot be read: %s", text);
    for (unsigned i = 0; i < sentence.variable_count; i++) {
        const char *name = sentence.variables[i]->variable->name;
        if (!name)
            continue;
        if (!g_hash_table_contains(slots->terms, atom_intern(name)))
            g_error("there is no slot named %s, in the template %s", name, text);
        g_hash_table_add(slots->used, (void *)atom_intern(name));
    }
    return sentence.term;
}

static const Atom *with_stem(const TemplateSlots *slots, const Atom *name)
{
    if (!slots->stem || name->text[0] != '$')
        return name;
    g_autofree char *whole = g_strconcat(slots->stem->text, name->text + 1, NULL);
    return atom_intern(whole);
}

/* Appends the terms that a part of a template stands for. */
static void expand(const TemplateSlots *slots, const Term *term, GPtrArray *out)
{
    if (is_variable_term(term) && term->variable->name) {
        g_ptr_array_extend(out, slots_get(slots, term->variable->name), NULL, NULL);
        return;
    }
    if (term->kind != TERM_COMPOUND) {
        Term *leaf = arena_copy(slots->arena, term, sizeof(Term));
        leaf->span = (Span){0, 0}; /* a place in a template is none in the source */
        g_ptr_array_add(out, leaf);
        return;
    }
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (unsigned i = 0; i < term_arity(term); i++)
        expand(slots, term->args[i], arguments);
    bool joins_goals = term_is(term, FUNCTOR(",", 2)) || term_is(term, FUNCTOR(":-", 2));
    if (joins_goals && arguments->len < 2)
        g_ptr_array_extend(out, arguments, NULL, NULL);
    else
        g_ptr_array_add(
            out, compound_of(slots->arena, with_stem(slots, term->functor->name), arguments));
}

void slots_add_text(TemplateSlots *slots, const char *name, const char *texts)
{
    GPtrArray *slot = slots_get(slots, name);
    if (!texts)
        return;
    g_autofree char *text = g_strconcat("all(", texts, ")", NULL);
    const Term *all = parse(slots, text);
    g_autoptr(GPtrArray) terms = g_ptr_array_new();
    for (unsigned i = 0; i < term_arity(all); i++)
        expand(slots, all->args[i], terms);
    g_ptr_array_extend(slot, terms, NULL, NULL);
}

Term *slots_build(TemplateSlots *slots, const char *text)
{
    g_autoptr(GPtrArray) terms = g_ptr_array_new();
    expand(slots, parse(slots, text), terms);
    if (terms->len != 1)
        g_error("a template stands for %u terms, and not for one: %s", terms->len, text);
    return terms->pdata[0];
}

Term *term_from_text(Arena *arena, const char *text, const SlotValue *values)
{
    g_autoptr(TemplateSlots) slots = slots_new(arena, "", NULL);
    for (const SlotValue *value = values; value->name; value++) {
        declare(slots, value->name);
        slots_add(slots, value->name, value->term);
    }
    Term *term = slots_build(slots, text);
    for (const SlotValue *value = values; value->name; value++)
        if (!g_hash_table_contains(slots->used, atom_intern(value->name)))
            g_error("the slot %s is not used in the template %s", value->name, text);
    return term;
}
