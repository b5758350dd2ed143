#include "output/choices.h"

#include "syntax/writer.h"

enum {
    LETTERS = 26
};

static void write_argument(GString *out, unsigned argument)
{
    g_string_append_c(out, 'A' + argument % LETTERS);
    if (argument >= LETTERS)
        g_string_append_printf(out, "%u", argument / LETTERS);
}

/* `first` is the text of an argument before the predicate's own; or NULL. */
static void write_call_with(GString *out, const Atom *name, const char *first,
                            const Predicate *predicate)
{
    write_quoted_atom(out, name);
    g_string_append_printf(out, "(%s", first ? first : "");
    for (unsigned i = 0; i < predicate->functor->arity; i++)
        write_argument(g_string_append(out, i > 0 || first ? ", " : ""), i);
    g_string_append_c(out, ')');
}

static void write_call(GString *out, const Atom *name, const Predicate *predicate)
{
    write_call_with(out, name, NULL, predicate);
}

/* Adds a goal, with the arguments' names for each 1 and 2 of the pattern. */
static void add_test(GString *tests, const char *pattern, unsigned first, unsigned second)
{
    g_string_append(tests, tests->len > 0 ? ", " : "");
    for (; *pattern; pattern++) {
        if (*pattern == '1' || *pattern == '2')
            write_argument(tests, *pattern == '1' ? first : second);
        else
            g_string_append_c(tests, *pattern);
    }
}

static const char *test_of_output(const Plan *plan)
{
    if (!plan->options.target->has_attributes)
        return "var(1)";
    return program_uses_name(plan->program, ATOM("attvar")) ? "var(1), \\+ system:attvar(1)"
                                                            : "var(1), \\+ attvar(1)";
}

/* The tests that take constant time come first. */
static void write_tests(GString *out, const Plan *plan, const Version *copy)
{
    const AnnotatorOptions *options = &plan->options;
    g_autoptr(GString) tests = g_string_new(NULL);
    const Mode *modes = copy->modes;
    unsigned arity = copy->predicate->functor->arity;
    bool has_output = false;
    for (unsigned i = 0; i < arity; i++) {
        if (modes[i] != MODE_VAR)
            continue;
        has_output = true;
        add_test(tests, test_of_output(plan), i, i);
        for (unsigned j = 0; j < i; j++)
            if (modes[j] == MODE_VAR)
                add_test(tests, "1 \\== 2", j, i);
    }
    for (unsigned i = 0; i < arity; i++) {
        if (modes[i] == MODE_GROUND || (modes[i] == MODE_ANY && has_output && options->no_indep))
            add_test(tests, "ground(1)", i, i);
        for (unsigned j = 0; modes[i] == MODE_ANY && !options->no_indep && j < arity; j++)
            if (modes[j] == MODE_VAR)
                add_test(tests, "indep(1, 2)", j, i);
    }
    g_string_append(out, tests->len > 0 ? tests->str : "true");
}

void choices_write_entry_test(GString *out, const Plan *plan, const PredicatePlan *predicate)
{
    const char *newline = plan->program->source->newline;
    const Version *general = predicate->general;
    write_call(out, general->predicate->functor->name, general->predicate);
    g_string_append(out, " :-");
    for (unsigned i = 0; i < predicate->specials->len; i++) {
        const Version *copy = g_ptr_array_index(predicate->specials, i);
        g_string_append_printf(out, "%s    %c   ", newline, i == 0 ? '(' : ';');
        write_tests(out, plan, copy);
        g_string_append_printf(out, "%s    ->  ", newline);
        write_call(out, copy->name, copy->predicate);
    }
    g_string_append_printf(out, "%s    ;   ", newline);
    write_call(out, general->name, general->predicate);
    g_string_append_printf(out, "%s    ).", newline);
}

static void write_smallness(GString *out, Threshold threshold)
{
    g_autoptr(GString) tests = g_string_new(NULL);
    if (threshold.kind == THRESHOLD_NO_WORKER) {
        g_string_append(tests, "\\+ ampersand:may_fork");
    } else if (threshold.kind == THRESHOLD_VALUE) {
        add_test(tests, "integer(1), 1 < ", threshold.argument, 0);
        g_string_append_printf(tests, "%u", threshold.size);
    } else {
        add_test(tests, "\\+ 1 = [_", threshold.argument, 0);
        for (unsigned i = 1; i < threshold.size; i++)
            g_string_append(tests, ",_");
        g_string_append(tests, "|_]");
    }
    g_string_append(out, tests->str);
}

void choices_write_threshold(GString *out, const Plan *plan, const Version *version)
{
    const char *newline = plan->program->source->newline;
    write_call(out, version->name, version->predicate);
    g_string_append_printf(out, " :-%s    ", newline);
    write_smallness(out, version->threshold);
    g_string_append_printf(out, ", !,%s    ", newline);
    write_call(out, version->threshold.below->name, version->predicate);
    g_string_append_c(out, '.');
}

void choices_write_picker(GString *out, const Plan *plan, const ClauseSearch *search)
{
    const char *newline = plan->program->source->newline;
    const Predicate *predicate = search->predicate;
    const char *levels = search->depth > 0 ? "Levels" : NULL;
    unsigned first = search->first + 1, last = predicate->clauses->len;
    write_call_with(out, levels ? search->level : predicate->functor->name, levels, predicate);
    g_string_append_printf(out, " :-%s    (", newline);
    for (unsigned number = first; number <= last; number++)
        g_string_append_printf(out, "Clause = %u%s", number, number < last ? " ; " : ") &*");
    for (unsigned number = first; number <= last; number++) {
        g_string_append_printf(out, "%s    %c   ", newline, number == first ? '(' : ';');
        if (number < last)
            g_string_append_printf(out, "Clause == %u%s    ->  ", number, newline);
        write_call_with(out, search->names[number - 1], levels, predicate);
    }
    g_string_append_printf(out, "%s    ).", newline);
}

void choices_write_first_level(GString *out, const Plan *plan, const ClauseSearch *search)
{
    g_autofree char *levels = g_strdup_printf("%u", search->depth);
    write_call(out, search->predicate->functor->name, search->predicate);
    g_string_append_printf(out, " :-%s    ", plan->program->source->newline);
    write_call_with(out, search->counter, levels, search->predicate);
    g_string_append_c(out, '.');
}

void choices_write_counter(GString *out, const Plan *plan, const ClauseSearch *search)
{
    const char *newline = plan->program->source->newline;
    write_call_with(out, search->counter, "Levels", search->predicate);
    g_string_append_printf(out, " :-%s    (   Levels == 0%s    ->  ", newline, newline);
    write_call(out, search->plain, search->predicate);
    g_string_append_printf(out, "%s    ;   Left is Levels - 1,%s        ", newline, newline);
    write_call_with(out, search->level, "Left", search->predicate);
    g_string_append_printf(out, "%s    ).", newline);
}
