#include "runtime/machine/predicate.h"

#include "runtime/compiler/compiler.h"
#include "runtime/database/database.h"
#include "runtime/machine/calls.h"
#include "runtime/machine/machine.h"

#include <pthread.h>

static struct {
    pthread_mutex_t lock;
    GPtrArray *all;
    GPtrArray *of_program;
} predicates = {.lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP};

void predicates_lock(void)
{
    pthread_mutex_lock(&predicates.lock);
}

void predicates_unlock(void)
{
    pthread_mutex_unlock(&predicates.lock);
}

static const Code *find_code(RuntimePredicate *predicate)
{
    const size_t arity = predicate->functor->arity;
    if (predicate->clauses || predicate->general)
        return compile_predicate(predicate);
    if (predicate->table)
        return callback_code_init(&predicate->entry, arity, call_dynamic, predicate);
    if (predicate->builtin)
        return callback_code_init(&predicate->entry, arity, call_builtin, predicate);
    return callback_code_init(&predicate->entry, arity, predicate->callback, predicate);
}

static const Code *ensure_code(RuntimePredicate *predicate)
{
    if (predicate_code(predicate) == &predicate->stub.code[1]) {
        const Code *code = predicate_is_defined(predicate) ? find_code(predicate)
                                                           : ensure_code(predicate->library);
        atomic_store_explicit(&predicate->code, code, memory_order_release);
    }
    return predicate_code(predicate);
}

static StepResult run_stub(Machine *machine, void *data)
{
    RuntimePredicate *predicate = data;
    if (!predicate_is_defined(predicate) &&
        !(predicate->library && predicate_is_defined(predicate->library)))
        return call_undefined(machine, predicate);
    predicates_lock();
    machine->pc = ensure_code(predicate);
    predicates_unlock();
    return STEP_JUMP;
}

RuntimePredicate *generated_predicate(const Functor *functor, Owner owner)
{
    RuntimePredicate *predicate = g_new0(RuntimePredicate, 1);
    predicate->functor = predicate->origin = functor;
    predicate->owner = owner;
    callback_code_init(&predicate->stub, functor->arity, run_stub, predicate);
    predicate_reset(predicate);

    predicates_lock();
    if (!predicates.all) {
        predicates.all = g_ptr_array_new();
        predicates.of_program = g_ptr_array_new();
    }
    g_ptr_array_add(predicates.all, predicate);
    predicates_unlock();
    return predicate;
}

RuntimePredicate *program_predicate(const Functor *functor)
{
    _Atomic(void *) *slot = functor_slot(functor, FUNCTOR_PREDICATE);
    RuntimePredicate *predicate = atomic_load_explicit(slot, memory_order_acquire);
    if (LIKELY(predicate))
        return predicate;

    predicates_lock();
    predicate = atomic_load_explicit(slot, memory_order_relaxed);
    if (!predicate) {
        predicate = generated_predicate(functor, OWNER_PROGRAM);
        predicate->library = generated_predicate(functor, OWNER_LIBRARY);
        g_ptr_array_add(predicates.of_program, predicate);
        atomic_store_explicit(slot, predicate, memory_order_release);
    }
    predicates_unlock();
    return predicate;
}

RuntimePredicate *library_predicate(const Functor *functor)
{
    return program_predicate(functor)->library;
}

RuntimePredicate *called_predicate(const Functor *functor, Owner caller)
{
    RuntimePredicate *own = program_predicate(functor);
    const bool prefers_library = caller == OWNER_LIBRARY || !predicate_is_defined(own);
    return prefers_library && predicate_is_defined(own->library) ? own->library : own;
}

GPtrArray *program_predicates(void)
{
    predicates_lock();
    GPtrArray *copy = g_ptr_array_copy(predicates.of_program, NULL, NULL);
    predicates_unlock();
    return copy;
}

void predicate_reset(RuntimePredicate *predicate)
{
    atomic_store_explicit(&predicate->code, &predicate->stub.code[1], memory_order_release);
    predicate->judged_results = 0;
    for (const GSList *link = predicate->variants; link; link = link->next)
        predicate_reset(link->data);
}

void predicates_reset_all(void)
{
    for (size_t i = 0; i < predicates.all->len; i++)
        predicate_reset(g_ptr_array_index(predicates.all, i));
}
