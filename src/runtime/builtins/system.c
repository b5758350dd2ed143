/* The process and its surroundings: halting, clocks, the environment and files by name. */
#include "runtime/builtins/builtins.h"
#include "runtime/builtins/stream.h"
#include "runtime/builtins/text.h"
#include "runtime/numbers/arithmetic_functions.h"
#include "runtime/runtime.h"

#include <errno.h>
#include <unistd.h>

enum {
    STATUS_MASK = 0xFF,
    MILLISECONDS_PER_SECOND = 1000
};

static bool halt_1(Machine *machine, const Cell *args)
{
    int64_t status;
    return get_integer(machine, args[0], &status) &&
           raise_halt(machine, streams_finish((int)(status & STATUS_MASK)));
}

static bool get_time_1(Machine *machine, const Cell *args)
{
    return unify(machine, args[0], make_float(machine, (double)g_get_real_time() / G_USEC_PER_SEC));
}

/* '$uptime'(-Seconds), from the first time that it is asked. */
static bool uptime_1(Machine *machine, const Cell *args)
{
    static int64_t start;
    const int64_t now = g_get_monotonic_time();
    if (start == 0)
        start = now;
    return unify(machine, args[0], make_float(machine, (double)(now - start) / G_USEC_PER_SEC));
}

static bool sleep_1(Machine *machine, const Cell *args)
{
    double seconds;
    if (!is_number(args[0]))
        return raise_expected(machine, "number", args[0]);
    if (!to_double(machine, args[0], &seconds) || !stream_flush(machine, standard_output()))
        return false;
    g_usleep((gulong)(CLAMP(seconds, 0, G_MAXINT32) * G_USEC_PER_SEC));
    return true;
}

/* '$usage'(-Heap, -Stack, -Trail, -Collections, -CollectionMilliseconds) */
static bool usage_5(Machine *machine, const Cell *args)
{
    const RuntimeUsage usage = runtime_usage(machine);
    const size_t figures[] = {usage.heap_bytes, usage.stack_bytes, usage.trail_bytes,
                              usage.collections,
                              (size_t)(usage.collection_seconds * MILLISECONDS_PER_SECOND)};
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        if (!unify(machine, args[i], small_cell(figures[i])))
            return false;
    return true;
}

static bool seed_1(Machine *machine, const Cell *args)
{
    int64_t seed;
    if (!get_integer(machine, args[0], &seed))
        return false;
    seed_random_numbers((uint32_t)seed);
    return true;
}

static bool getenv_2(Machine *machine, const Cell *args)
{
    g_autoptr(GString) name = g_string_new(NULL);
    if (!append_text(machine, name, args[0]))
        return false;
    const char *value = g_getenv(name->str);
    return value && unify(machine, args[1], text_cell(value));
}

static bool test_file(Machine *machine, Cell name, GFileTest test)
{
    g_autoptr(GString) path = g_string_new(NULL);
    return get_path(machine, name, path) && g_file_test(path->str, test);
}

static bool exists_file_1(Machine *machine, const Cell *args)
{
    return test_file(machine, args[0], G_FILE_TEST_IS_REGULAR);
}

static bool exists_directory_1(Machine *machine, const Cell *args)
{
    return test_file(machine, args[0], G_FILE_TEST_IS_DIR);
}

static bool delete_file_1(Machine *machine, const Cell *args)
{
    g_autoptr(GString) path = g_string_new(NULL);
    return get_path(machine, args[0], path) &&
           (unlink(path->str) == 0 || raise_file_error(machine, "delete", args[0], errno));
}

const RuntimeBuiltin system_builtins[] = {
    {"halt", 1, halt_1, BUILTIN_EFFECT},
    {"get_time", 1, get_time_1, BUILTIN_EFFECT},
    {"$uptime", 1, uptime_1, BUILTIN_EFFECT},
    {"sleep", 1, sleep_1, BUILTIN_EFFECT},
    {"$usage", 5, usage_5, BUILTIN_EFFECT},
    {"$seed", 1, seed_1, BUILTIN_EFFECT},
    {"getenv", 2, getenv_2, BUILTIN_EFFECT},
    {"exists_file", 1, exists_file_1, BUILTIN_EFFECT},
    {"exists_directory", 1, exists_directory_1, BUILTIN_EFFECT},
    {"delete_file", 1, delete_file_1, BUILTIN_EFFECT},
    {0},
};
