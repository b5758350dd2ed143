#include "program/notations/notation.h"

#include "program/notations/functional.h"

const char *const notation_names[] = {
    [NOTATION_PROLOG] = "prolog",
    [NOTATION_GHC] = "ghc",
    [NOTATION_PARLOG] = "parlog",
    [NOTATION_BY_NAME] = NULL,
};

bool notation_was_committed_choice(const Source *source G_GNUC_UNUSED)
{
    return false;
}

Source *notation_translate(const Source *written, const NotationOptions *options,
                           Diagnostics *diagnostics)
{
    return functional_translate(written, options->operators, diagnostics);
}
