/* Threads, and the CPUs that they may use. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

unsigned threads_cpu_count(void);

/* Starts it on another CPU than the caller's, and leaves it free to move. False if refused. */
bool threads_start(pthread_t *thread, void *(*function)(void *), void *data);
