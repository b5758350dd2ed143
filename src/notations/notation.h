/* The other notations that a program may be written in: functional, lazy and committed-choice.
 *
 * Each is translated from text to text. The result is a source of plain Prolog that remembers its
 * origin (see source.h), so no later stage knows of any notation, and yet every message points at
 * what the person wrote. docs/notations.md describes the notations. */
#pragma once

#include "notations/host.h"
#include "syntax/diagnostic.h"
#include "syntax/operators.h"

typedef enum Notation {
    NOTATION_PROLOG, /* with the packages that the text asks for */
    NOTATION_GHC,
    NOTATION_PARLOG,
    NOTATION_BY_NAME, /* .ghc is GHC, .par is Parlog, and any other file is Prolog */
} Notation;

/* The values of --syntax, by Notation, and then NULL. */
extern const char *const notation_names[];

typedef struct NotationOptions {
    Notation notation;
    const Operators *operators; /* those in force at the start; NULL for the standard ones */
    const char *const *entries; /* as for the analysis */
    bool open;                  /* any predicate may be called from outside, in any way */
    bool portable;              /* the translation is for a Prolog other than andrun */
    const Host *host;
} NotationOptions;

/* NULL if the source is plain Prolog; otherwise the source must outlive the result. A clause that
 * cannot be translated adds an error, and is left out. */
Source *notation_translate(const Source *written, const NotationOptions *options,
                           Diagnostics *diagnostics);

/* Whether the source is the translation of a committed-choice program. */
bool notation_was_committed_choice(const Source *source);
