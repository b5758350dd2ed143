% The library uses only the CPUs that the process may run on.
% run: ./swi $FILE
:- use_module(library(ampersand)).

main :-
    unsetenv('AMPERSAND_WORKERS'),
    catch(( thread_affinity(main, Cpus, Cpus), Cpus = [Cpu|_], thread_affinity(main, _, [Cpu]) ),
          error(_, _),
          set_prolog_flag(cpu_count, 1)),
    ( may_fork -> writeln(forks) ; writeln(sequential) ).
