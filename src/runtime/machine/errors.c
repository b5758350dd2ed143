#include "runtime/machine/errors.h"

#include "runtime/machine/machine.h"

static Cell named(const char *name)
{
    return atom_cell(atom_intern(name));
}

bool raise_ball(Machine *machine, Cell ball)
{
    machine->raised = RAISED_BALL;
    machine->ball = ball;
    return false;
}

bool raise_error(Machine *machine, Cell formal)
{
    return raise_ball(machine, MAKE(machine, "error", formal, make_variable(machine)));
}

bool raise_instantiation_error(Machine *machine)
{
    return raise_error(machine, named("instantiation_error"));
}

bool raise_type_error(Machine *machine, const char *type, Cell culprit)
{
    return raise_error(machine, MAKE(machine, "type_error", named(type), culprit));
}

bool raise_domain_error(Machine *machine, const char *domain, Cell culprit)
{
    return raise_error(machine, MAKE(machine, "domain_error", named(domain), culprit));
}

bool raise_existence_error(Machine *machine, const char *kind, Cell culprit)
{
    return raise_error(machine, MAKE(machine, "existence_error", named(kind), culprit));
}

bool raise_permission_error(Machine *machine, const char *action, const char *type, Cell culprit)
{
    return raise_error(machine,
                       MAKE(machine, "permission_error", named(action), named(type), culprit));
}

bool raise_representation_error(Machine *machine, const char *limit)
{
    return raise_error(machine, MAKE(machine, "representation_error", named(limit)));
}

bool raise_evaluation_error(Machine *machine, const char *cause)
{
    return raise_error(machine, MAKE(machine, "evaluation_error", named(cause)));
}

/* Speculation must not fail a run that would have succeeded, so a taken goal gives up instead. */
bool raise_resource_error(Machine *machine, const char *resource)
{
    return require_own_turn(machine) &&
           raise_error(machine, MAKE(machine, "resource_error", named(resource)));
}

bool raise_halt(Machine *machine, int status)
{
    if (require_own_turn(machine)) {
        machine->raised = RAISED_HALT;
        machine->exit_status = status;
    }
    return false;
}

bool require_own_turn(Machine *machine)
{
    if (machine->task)
        machine->raised = RAISED_ABANDON;
    return !machine->task;
}

bool check_callable(Machine *machine, Cell term)
{
    if (is_variable(term))
        return raise_instantiation_error(machine);
    return is_callable(term) || raise_type_error(machine, "callable", term);
}
