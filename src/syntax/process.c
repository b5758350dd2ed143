#include "syntax/process.h"

#include <errno.h>
#include <glib.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

enum {
    STACK_BYTES = 8 << 20,
    STATUS_BROKEN = 2,
};

typedef struct Invocation {
    CommandMain *command;
    char **argv;
    int status;
} Invocation;

static int report(const char *task, int fault)
{
    fprintf(stderr, "%s: error: cannot %s: %s\n", g_get_prgname(), task, g_strerror(fault));
    return STATUS_BROKEN;
}

static void print_or_exit(const char *text)
{
    if (fputs(text, stdout) == EOF || fflush(stdout) != 0)
        exit(report("write standard output", errno));
}

/* By default a thread's stack follows `ulimit -s`, and is only 2 MB if that is unlimited. */
static void enlarge_thread_stacks(void)
{
    pthread_attr_t attributes;
    size_t size = 0;
    pthread_attr_init(&attributes);
    pthread_attr_getstacksize(&attributes, &size);
    pthread_attr_setstacksize(&attributes, MAX(size, STACK_BYTES));
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
}

static void *invoke(void *data)
{
    Invocation *invocation = data;
    invocation->status = invocation->command(invocation->argv);
    return NULL;
}

int process_run(const char *name, CommandMain *command, char **argv)
{
    g_set_prgname(name);
    g_set_print_handler(print_or_exit);
    enlarge_thread_stacks();
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur >= STACK_BYTES)
        return command(argv);

    Invocation invocation = {.command = command, .argv = argv};
    pthread_t thread;
    const int fault = pthread_create(&thread, NULL, invoke, &invocation);
    if (fault)
        return report("make a stack", fault);
    pthread_join(thread, NULL);
    return invocation.status;
}
