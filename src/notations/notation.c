#include "notations/notation.h"

#include "notations/committed/committed.h"
#include "notations/functional/functional.h"

#include <string.h>

const char *const notation_names[] = {
    [NOTATION_PROLOG] = "prolog",
    [NOTATION_GHC] = "ghc",
    [NOTATION_PARLOG] = "parlog",
    [NOTATION_BY_NAME] = NULL,
};

bool notation_was_committed_choice(const Source *source)
{
    const char *text = source->text;
    if (g_str_has_prefix(text, "#!"))
        text += source_line_at(source, 0).end;
    return g_str_has_prefix(text + strspn(text, "\r\n"), COMMITTED_CHOICE_BANNER);
}

static Notation notation_of(const Source *source, Notation chosen)
{
    if (notation_was_committed_choice(source))
        return NOTATION_PROLOG;
    if (chosen != NOTATION_BY_NAME)
        return chosen;
    if (g_str_has_suffix(source->name, ".ghc"))
        return NOTATION_GHC;
    return g_str_has_suffix(source->name, ".par") ? NOTATION_PARLOG : NOTATION_PROLOG;
}

Source *notation_translate(const Source *written, const NotationOptions *options,
                           Diagnostics *diagnostics)
{
    Notation notation = notation_of(written, options->notation);
    return notation == NOTATION_PROLOG
               ? functional_translate(written, options, diagnostics)
               : committed_translate(written, notation, options, diagnostics);
}
