/* Finds the file that a directive names. No program is run to do so, not even swipl.
 *
 *     name, folder/name    beside the file that has the directive
 *     library(name)        in each folder given with -I, and then in SWI-Prolog's library
 *     alias(name)          in each folder given with -I, and then as library(alias/name) */
#pragma once

#include "syntax/term.h"

typedef struct Search Search;

/* The folders end in NULL, may be NULL, and must outlive the search. */
Search *search_new(const char *const *folders);
void search_free(Search *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Search, search_free)

/* The path, which the caller frees; NULL if nothing is there. Sets *installed if it is a part of
 * SWI-Prolog's library. */
char *search_find(Search *search, const Term *name, const Source *beside, bool *installed);

/* Whether the name is library(...) or the like, and so not of one of the program's own files. */
bool search_has_alias(const Term *name);
/* "clp/clpfd" for library(clp/clpfd); NULL for any other kind of name. The caller frees it. */
char *search_library_name(const Term *name);
