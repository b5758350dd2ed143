/* Reads lines of "Arity Name", and prints those that the analysis's table of builtins lacks. */
#include "program/builtins.h"

#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    char line[256];
    while (fgets(line, sizeof line, stdin)) {
        char *name;
        const uint32_t arity = strtoul(line, &name, 10);
        if (!builtin_find(functor_intern(atom_intern(g_strstrip(name)), arity)))
            printf("%s/%u\n", name, arity);
    }
    return EXIT_SUCCESS;
}
