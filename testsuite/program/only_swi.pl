% andrun says what it lacks.
% status: 2
main => true.
third(1r3).
