/* What will run the annotated program, and what it can do. Passes and views ask these questions,
 * and never which target it is. To add one, give it a row in target.c. */
#pragma once

#include <stdbool.h>

typedef struct Target {
    const char *name; /* as in --target */

    /* Safety */
    bool has_safety_net;   /* an early goal that reaches an effect is dropped, and runs in turn */
    bool recomputes;       /* it gets a goal's later answers by running it again from its start */
    bool forks_in_threads; /* a thread of its own runs an early goal, whatever effects that has */
    bool checks_tables;    /* it shares no search over tables that have rules, or may change */
    bool has_attributes;   /* var/1 also holds of a variable on which goals are waiting */

    /* Prices */
    bool copies_goals;        /* a goal is copied to the worker that takes it, and answers back */
    bool forks_have_price;    /* even a fork or a search that no worker takes costs time */
    bool keeps_choice_points; /* it leaves one where only tests set clauses apart */

    /* The text */
    bool has_operators;     /* the annotations are built in, so the file need not define them */
    const char *library;    /* otherwise the one that defines them; NULL to run them in sequence */
    const char *banner;     /* and the comment above the definitions, by which they are known */
    bool has_modules;       /* each module has predicate names of its own */
    bool reads_swi_dialect; /* the source is read with SWI-Prolog's syntax and libraries */

    /* The most demanding target that may be given this one's output; perhaps itself. */
    const struct Target *strictest_host;
} Target;

/* The first is the default. The last has no name, and ends the table. */
extern const Target targets[];

/* The target that gains from the fewest goals. What is worth publishing there is so on any. */
const Target *target_costliest(void);
