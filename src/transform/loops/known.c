#include "transform/loops/known.h"

static void know_call(Known *known, const Pattern *call, unsigned argument, bool is_first)
{
    Mode mode = pattern_mode(call, argument);
    Type type = pattern_type(call, argument);
    known->mode = is_first || known->mode == mode ? mode : MODE_ANY;
    known->type.kinds |= type.kinds;
    known->type.elements |= type.elements;
    known->ever_ground |= mode == MODE_GROUND;
    known->ever_var |= mode == MODE_VAR;
    known->ever_integer |= type_within(type, KIND_INTEGER);
    known->ever_float |= type_within(type, KIND_NUMBER | KIND_OTHER) && (type.kinds & KIND_FLOAT);
}

Known known_of_argument(const Analysis *analysis, const Predicate *predicate,
                        const Variant *variant, unsigned argument)
{
    Known known = {0};
    const GPtrArray *all = analysis_variants(analysis, predicate);
    if (variant)
        know_call(&known, variant->call, argument, true);
    for (unsigned i = 0; !variant && i < all->len; i++)
        know_call(&known, ((const Variant *)all->pdata[i])->call, argument, i == 0);
    return known;
}
