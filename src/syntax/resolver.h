/* Tells which directives load files, and finds the files that they name. Both commands and the
 * notations ask here, so a name means one file to all. No program is run, not even swipl.
 *
 *     name, folder/name    beside the file that has the directive
 *     library(name)        in each folder given with -I, and then in SWI-Prolog's library
 *     alias(name)          in each folder given with -I, and then as library(alias/name) */
#pragma once

#include "syntax/term.h"

typedef enum LoadKind {
    LOAD_NOTHING,
    LOAD_IMPORT, /* use_module, ensure_loaded and consult */
    LOAD_REEXPORT,
    LOAD_ON_DEMAND,    /* autoload */
    LOAD_WITH_OPTIONS, /* load_files, whose second argument is no list of imports */
    LOAD_LIST,         /* [File, ...]; the others have their files as the first argument */
    LOAD_INCLUDE,      /* the file's text takes the directive's place */
} LoadKind;

LoadKind load_kind(const Term *directive);

typedef struct Resolver Resolver;

/* The folders end in NULL, may be NULL, and must outlive the resolver. */
Resolver *resolver_new(const char *const *folders);
void resolver_free(Resolver *resolver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Resolver, resolver_free)

/* The path, which the caller frees; NULL if nothing is there. Sets *installed if it is a part of
 * SWI-Prolog's library. */
char *resolver_find(Resolver *resolver, const Term *name, const Source *beside, bool *installed);

/* The path for a name with no alias, whether or not a file is there; the caller frees it. `beside`
 * is NULL for a name on the command line, where a file of exactly that name comes first. */
char *resolve_beside(const char *name, const Source *beside);
/* Like source_load, but refuses a pipe or a terminal, on which reading could wait for ever. */
Source *resolved_file_load(const char *path, GError **error);

/* Whether the name is library(...) or the like, and so not of one of the program's own files. */
bool file_name_has_alias(const Term *name);
/* "clp/clpfd" for library(clp/clpfd); NULL for any other kind of name. The caller frees it. */
char *file_name_of_library(const Term *name);
