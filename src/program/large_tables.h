/* A file of a million facts is data, and a sample of it tells the analyses all that the whole
 * would.
 *
 *     edge(n1, 1).  ...  edge(n20000, 20000).     kept: the sample
 *     edge(n20001, 20001).                        passed over
 *     edge(n20002, 2.5).                          kept: it has a new type
 *     edge(_, 0).                                 kept: it is not ground
 *
 * 1. Once a file has given many clauses, a ground fact of a long predicate is passed over if two
 *    that were kept have its shape: the same types, and the same names of annotations.
 * 2. The names in it are noted all the same, since a goal may be built from them.
 * 3. An argument is a key if no two clauses have the same there. If a key of the sample may not be
 *    one of the whole, a clause is listed twice, so that the sample has no key either.
 * 4. The predicate is frozen, so nothing copies or rewrites what is only a part of it. */
#pragma once

#include "program/loader.h"

/* Those of one file. */
typedef struct LargeTables LargeTables;

LargeTables *large_tables_new(void);
/* Call it when the file has been read: it applies rule 3. */
void large_tables_close(LargeTables *tables, Loader *loader);

/* Whether the sentence is a fact that need not be kept. If so, nothing points to it. */
bool large_tables_pass_over(LargeTables *tables, Loader *loader, const Sentence *sentence);
/* Call it before a clause is added. One from another file may repeat a key that was passed over. */
void large_tables_note_clause(Loader *loader, Predicate *predicate);
