/* Answers the notations' questions about Prolog, from the table of builtins and the directives. */
#pragma once

#include "notations/host.h"

extern const Host prolog_host;
