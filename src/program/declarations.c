/* Every declaration has the shape  Head : Call => Success + Properties,  where all but the head may
 * be left out. Modes are given in the head, by position as in `ground * var`, or by the head's
 * variables as in `(ground(X), var(Y))`. */
#include "program/declarations.h"

#include "syntax/declarations.h"

#include <string.h>

enum {
    LARGEST_ARITY = 1024
};

static const struct {
    const char *name;
    Claim claim;
} claims[] = {
    {"any", {MODE_ANY, {KIND_ANY, KIND_ANY}}},
    {"term", {MODE_ANY, {KIND_ANY, KIND_ANY}}},
    {"?", {MODE_ANY, {KIND_ANY, KIND_ANY}}},
    {"@", {MODE_ANY, {KIND_ANY, KIND_ANY}}},
    {"var", {MODE_VAR, {KIND_ANY, KIND_ANY}}},
    {"-", {MODE_VAR, {KIND_ANY, KIND_ANY}}},
    {"--", {MODE_VAR, {KIND_ANY, KIND_ANY}}},
    {"nonvar", {MODE_ANY, {KIND_BOUND, KIND_ANY}}},
    {"+", {MODE_ANY, {KIND_BOUND, KIND_ANY}}},
    {"list", {MODE_ANY, {KIND_LIST, KIND_ANY}}},
    {"ground", {MODE_GROUND, {KIND_BOUND, KIND_BOUND}}},
    {"gnd", {MODE_GROUND, {KIND_BOUND, KIND_BOUND}}},
    {"++", {MODE_GROUND, {KIND_BOUND, KIND_BOUND}}},
    {"int", {MODE_GROUND, {KIND_INTEGER, 0}}},
    {"integer", {MODE_GROUND, {KIND_INTEGER, 0}}},
    {"flt", {MODE_GROUND, {KIND_FLOAT, 0}}},
    {"float", {MODE_GROUND, {KIND_FLOAT, 0}}},
    {"num", {MODE_GROUND, {KIND_NUMBER | KIND_OTHER, 0}}},
    {"number", {MODE_GROUND, {KIND_NUMBER | KIND_OTHER, 0}}},
    {"atm", {MODE_GROUND, {KIND_ATOM | KIND_NIL, 0}}},
    {"atom", {MODE_GROUND, {KIND_ATOM | KIND_NIL, 0}}},
    {"atomic", {MODE_GROUND, {KIND_ATOMIC, 0}}},
};

/* Each with what it rules out. */
static const struct {
    const char *name;
    Behaviour excluded;
} properties[] = {
    {"det", {.may_fail = true, .may_repeat = true}},
    {"semidet", {.may_repeat = true}},
    {"is_det", {.may_repeat = true}},
    {"multi", {.may_fail = true}},
    {"not_fails", {.may_fail = true}},
    {"nondet", {0}},
    {"terminates", {.may_loop = true}},
    {"no_exception", {.may_throw = true}},
    {"pure", {.effects = EFFECT_UNKNOWN}},
};

typedef struct Parser {
    Arena *arena;
    const Term *head;
    Declaration *declaration;
    const Term *puzzle; /* the first part that was not understood */
} Parser;

static void puzzled(Parser *parser, const Term *term)
{
    if (!parser->puzzle)
        parser->puzzle = term;
}

static void add_claim(Parser *parser, const Term *term, Claim *claim)
{
    const Functor *functor = term_functor(term);
    for (size_t i = 0; functor && i < G_N_ELEMENTS(claims); i++) {
        if (strcmp(functor->name->text, claims[i].name) != 0)
            continue;
        if (claims[i].claim.mode != MODE_ANY)
            claim->mode = claims[i].claim.mode;
        claim->type.kinds &= claims[i].claim.type.kinds;
        claim->type.elements &= claims[i].claim.type.elements;
        return;
    }
    puzzled(parser, term);
}

/* As in `ground * var * any`. */
static void read_product(Parser *parser, const Term *term, Claim *arguments)
{
    unsigned left = parser->declaration->functor->arity;
    for (; left > 1 && term_is(term, FUNCTOR("*", 2)); term = term->args[0])
        add_claim(parser, term->args[1], &arguments[--left]);
    if (left == 1)
        add_claim(parser, term, &arguments[0]);
    else
        puzzled(parser, term);
}

/* As in `ground(X)` or `ground([X, Y])`. */
static void read_named_claim(Parser *parser, const Term *term, Claim *arguments)
{
    const Term *rest = term->args[0];
    while (!term_is_atom(rest, &atom_nil)) {
        bool listed = term_is(rest, functor_list);
        const Term *subject = listed ? rest->args[0] : rest;
        bool found = false;
        for (unsigned i = 0; parser->head && i < term_arity(parser->head); i++) {
            if (term_is_same_variable(subject, parser->head->args[i])) {
                add_claim(parser, term, &arguments[i]);
                found = true;
            }
        }
        if (!found)
            puzzled(parser, term);
        if (!listed)
            return;
        rest = rest->args[1];
    }
}

static void read_claims(Parser *parser, const Term *term, Claim *arguments)
{
    for (; term_is(term, FUNCTOR(",", 2)); term = term->args[1])
        read_claims(parser, term->args[0], arguments);
    if (term_arity(term) == 1)
        read_named_claim(parser, term, arguments);
    else if (!term_is_atom(term, ATOM("true")))
        read_product(parser, term, arguments);
}

static void read_properties(Parser *parser, const Term *term)
{
    for (; term_is(term, FUNCTOR(",", 2)); term = term->args[1])
        read_properties(parser, term->args[0]);
    const char *name = term->kind == TERM_ATOM ? term->atom->text : "";
    if (term_is(term, FUNCTOR("sideff", 1)) && term_is_atom(term->args[0], ATOM("free")))
        name = "pure";
    Behaviour *behaviour = &parser->declaration->behaviour;
    for (size_t i = 0; i < G_N_ELEMENTS(properties); i++) {
        if (strcmp(name, properties[i].name) == 0) {
            Behaviour excluded = properties[i].excluded;
            behaviour->may_fail &= !excluded.may_fail;
            behaviour->may_repeat &= !excluded.may_repeat;
            behaviour->may_throw &= !excluded.may_throw;
            behaviour->may_loop &= !excluded.may_loop;
            behaviour->effects &= ~excluded.effects;
            return;
        }
    }
    puzzled(parser, term);
}

static bool read_head(Parser *parser, const Term *head)
{
    Declaration *declaration = parser->declaration;
    if (term_is(head, FUNCTOR("/", 2)) && head->args[1]->kind == TERM_INTEGER) {
        int64_t arity = head->args[1]->integer;
        if (head->args[0]->kind == TERM_ATOM && arity >= 0 && arity <= LARGEST_ARITY)
            declaration->functor = functor_intern(head->args[0]->atom, arity);
    } else {
        declaration->functor = term_functor(head);
        parser->head = head;
    }
    if (!declaration->functor)
        return false;
    unsigned arity = declaration->functor->arity;
    declaration->call = ARENA_ARRAY(parser->arena, Claim, arity);
    declaration->success = ARENA_ARRAY(parser->arena, Claim, arity);
    for (unsigned i = 0; i < arity; i++) {
        declaration->call[i] = declaration->success[i] = (Claim){MODE_ANY, TYPE_ANY};
        if (parser->head && head->args[i]->kind != TERM_VARIABLE)
            add_claim(parser, head->args[i], &declaration->call[i]);
    }
    return true;
}

/* If the term is Left Operator Right, leaves Left in its place and returns Right. */
static const Term *split_off(const Term **term, const Functor *operator)
{
    if (!term_is(*term, operator))
        return NULL;
    const Term *right = (*term)->args[1];
    *term = (*term)->args[0];
    return right;
}

/* NULL if the term names no predicate. */
static Declaration *read_declaration(Parser *parser, const Term *term, DeclarationKind kind)
{
    Declaration *declaration = parser->declaration = ARENA_NEW(parser->arena, Declaration);
    *declaration =
        (Declaration){.kind = kind, .span = term->span, .behaviour = behaviour_unknown()};
    split_off(&term, FUNCTOR("#", 2));
    for (const Term *property; (property = split_off(&term, FUNCTOR("+", 2)));)
        read_properties(parser, property);
    const Term *success = split_off(&term, FUNCTOR("=>", 2));
    const Term *call = split_off(&term, FUNCTOR(":", 2));
    split_off(&term, FUNCTOR("::", 2)); /* types that unbound arguments fit too: no claim */
    const Term *determinacy = split_off(&term, FUNCTOR("is", 2));
    if (!read_head(parser, term))
        return NULL;
    if (determinacy)
        read_properties(parser, determinacy);
    if (call)
        read_claims(parser, call, declaration->call);
    if (success)
        read_claims(parser, success, declaration->success);
    return declaration;
}

static void read_each(const Program *program, const Term *term, DeclarationKind kind,
                      GPtrArray *declarations, Diagnostics *diagnostics)
{
    for (; term_is(term, FUNCTOR(",", 2)) || term_is(term, functor_list); term = term->args[1])
        read_each(program, term->args[0], kind, declarations, diagnostics);
    if (term_is_atom(term, &atom_nil))
        return;
    Parser parser = {.arena = program->arena};
    Declaration *declaration = read_declaration(&parser, term, kind);
    if (!declaration) {
        diagnostics_add(diagnostics, SEVERITY_WARNING, program->source, term->span,
                        "this declaration names no predicate, and is ignored");
        return;
    }
    if (parser.puzzle)
        diagnostics_add(diagnostics, SEVERITY_WARNING, program->source, parser.puzzle->span,
                        "this is not a known mode, type or property, and is ignored");
    /* Without a part of its condition, a trust would promise more than its author did. */
    if (parser.puzzle && kind == DECLARATION_TRUST)
        return;
    g_ptr_array_add(declarations, declaration);
}

bool declarations_read(const Program *program, const Term *directive, GPtrArray *declarations,
                       Diagnostics *diagnostics)
{
    DeclarationKind kind = DECLARATION_PRED;
    if (term_is(directive, FUNCTOR("entry", 1)))
        kind = DECLARATION_ENTRY;
    else if (term_is(directive, FUNCTOR("trust", 1)))
        kind = DECLARATION_TRUST;
    else if (!term_is(directive, FUNCTOR("mode", 1)) && !term_is(directive, FUNCTOR("pred", 1)))
        return false;
    const Term *body = directive->args[0];
    if (kind == DECLARATION_TRUST && term_is(body, FUNCTOR("pred", 1)))
        body = body->args[0];
    read_each(program, body, kind, declarations, diagnostics);
    return true;
}

Declaration *declaration_parse_entry(Arena *arena, const char *text, Diagnostics *diagnostics)
{
    g_autofree char *clause = g_strconcat(text, " .", NULL);
    g_autoptr(Source) source = source_from_text("--entry", clause, strlen(clause));
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    g_autoptr(Operators) standard = operators_new();
    g_autoptr(Operators) operators = declaration_operators(standard);
    Syntax syntax = {.operators = operators};
    g_autoptr(Reader) reader = reader_new(source, &syntax, ignored);
    Sentence sentence;
    Parser parser = {.arena = arena};
    Declaration *entry = NULL;
    if (reader_next(reader, arena, &sentence) == READ_TERM)
        entry = read_declaration(&parser, sentence.term, DECLARATION_ENTRY);
    if (entry && !parser.puzzle && reader_next(reader, arena, &sentence) == READ_END) {
        entry->span = (Span){0};
        return entry;
    }
    diagnostics_add(diagnostics, SEVERITY_ERROR, NULL, (Span){0},
                    "bad entry '%s': write name/arity, or modes as in p(ground,var,any)", text);
    return NULL;
}
