/* Committed-choice programs as Prolog. processes.h tells the steps. */
#pragma once

#include "notations/notation.h"

/* The first line of a translation. A text that has it is Prolog, whatever its file is called. */
#define COMMITTED_CHOICE_BANNER "% Translated from a committed-choice program."

/* The notation is GHC or Parlog. */
Source *committed_translate(const Source *source, Notation notation, const NotationOptions *options,
                            Diagnostics *diagnostics);
