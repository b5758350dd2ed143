#include "program/behaviour.h"

Behaviour behaviour_join(Behaviour left, Behaviour right)
{
    return (Behaviour){
        .may_fail = left.may_fail || right.may_fail,
        .may_repeat = left.may_repeat || right.may_repeat,
        .may_throw = left.may_throw || right.may_throw,
        .may_loop = left.may_loop || right.may_loop,
        .effects = left.effects | right.effects,
    };
}

Behaviour behaviour_unknown(void)
{
    return (Behaviour){true, true, true, true, EFFECT_UNKNOWN};
}

bool behaviour_equal(Behaviour left, Behaviour right)
{
    return left.may_fail == right.may_fail && left.may_repeat == right.may_repeat &&
           left.may_throw == right.may_throw && left.may_loop == right.may_loop &&
           left.effects == right.effects;
}

const char *behaviour_determinacy(Behaviour behaviour)
{
    if (behaviour.may_repeat)
        return behaviour.may_fail ? "nondet" : "multi";
    return behaviour.may_fail ? "semidet" : "det";
}

const char *effect_name(Effect effect)
{
    switch (effect) {
    case EFFECT_PRINTS:
        return "output";
    case EFFECT_INPUT:
        return "input";
    case EFFECT_READS:
        return "reads";
    case EFFECT_WRITES:
        return "writes";
    case EFFECT_HALT:
        return "halt";
    case EFFECT_SYSTEM:
        return "system";
    case EFFECT_GLOBALS:
        return "globals";
    case EFFECT_MUTATES:
        return "mutates";
    default:
        return "unknown";
    }
}
