name(ampersand).
version('0.1.0').
title('And-parallel operators that keep the answers, order and errors of the sequential program').
keywords([parallel, threads, 'and-parallelism']).
