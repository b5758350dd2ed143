#include "transform/loops/loop.h"

bool loop_mentions(const Term *term, const Term *variable)
{
    for (unsigned i = 0; term && i < term_arity(term); i++)
        if (loop_mentions(term->args[i], variable))
            return true;
    return term == variable;
}

bool loop_has_role(const Loop *loop, ParameterRole role)
{
    for (unsigned i = 0; i < loop->parameter_count; i++)
        if (loop->parameters[i].role == role)
            return true;
    return false;
}
