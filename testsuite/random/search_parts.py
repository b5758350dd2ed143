"""The pieces that random searches are made of, as Prolog text with holes.

{x} is an item and {y} what the work makes of it; both are integers. {o} is a variable from outside
the search, and {a}, {b} and {c} are new ones. {n} is a generator's size, {k} a digit from 1 to 5,
and {m} an amount of work. Each table lists its pieces under the feature that they need.
"""

from __future__ import annotations

Table = dict[str, list[str]]

# Each gives 1, 2, 3 and so on, to {n} or to 9 at least, so a search may count on reaching a stop.
COUNTING: Table = {
    "pure": [
        "between(1, {n}, {x})",
        "between(1, {n}, {x})",
        "numlist(1, {n}, {a}), member({x}, {a})",
        "upto(1, {n}, {x})",
        "leaf(1, {n}, {x})",
        "digit({x})",
        "{a} is 2 ** 70, {b} is {a} + {n}, between({a}, {b}, {c}), {x} is {c} - {a} + 1",
    ],
    "output": ["between(1, {n}, {x}), write(g)"],
}

ENDLESS: Table = {
    "pure": [
        "between(1, inf, {x})",
        "between(1, infinite, {x})",
        "from(1, {x})",
        "length({a}, {x}), {x} > 0",
    ],
}

GENERATORS: Table = {
    "pure": [
        "between(1, 0, {x})",
        "{x} = {k}",
        "member({x}, [3, 1, 3, {k}])",
        "member({x}-{o}, [1-_, 2-f(_), 3-{a}, 4-g({a}, {a})])",
        "numlist(1, {n}, {a}), select({x}, {a}, _)",
        "numlist(1, {n}, {a}), nth1({x}, {a}, _)",
        "numlist(1, {n}, {a}), append(_, [{x}|_], {a})",
        "permutation([1, 2, 3], [{a}, {b}, _]), {x} is {a} * 3 + {b}",
        "edge({a}, {b}), edge({b}, {x})",
        "( {x} = 7 ; between(1, {n}, {x}) ; {x} = 2 )",
        "( between(1, {n}, {x}) ; throw(exhausted) )",
        "between(1, {n}, {x}), ( {x} =:= {k} -> ! ; true )",
        "digit({a}), {a} >= {k}, !, between({a}, 7, {x})",
        "catch(( digit({x}), ( {x} > {k} -> throw(late) ; true ) ), late, {x} = 0)",
        "( digit({a}), {a} > {k} -> upto(1, {n}, {x}) ; {x} = 0 )",
        "( edge({k}, {a}) *-> between({a}, 6, {x}) ; {x} = 0 )",
        "between(1, {n}, {x}), burn({m}, {a}), {a} mod 3 > 0",
        "bagof({a}, edge({x}, {a}), _)",
    ],
    "output": [
        "( write(first), {x} = 1 ; format('~Nthen'), upto(2, {n}, {x}) ; write(last), fail )",
    ],
    "reads": ["item({x})", "item({x})", "mark({a}), between({a}, 3, {x})"],
    "writes": [
        "retract(item({x}))",
        "between(1, {n}, {x}), toggle({x})",
        "item({x}), {a} is {x} + 1, retractall(item({a}))",
    ],
    "globals": ["between(1, {n}, _), bump({x})", "digit({x}), b_setval(cell, {x})"],
    "cleanup": ["call_cleanup(between(1, {n}, {x}), write(closed))"],
    "freeze": ["freeze({a}, write(woken)), digit({x}), {a} = {x}"],
}

STEPS: Table = {
    "pure": [
        "{y} is {x} + {k}",
        "burn({m}, {a}), {y} is {x} + {a}",
        "burn({m}, {a}), {y} is {x} + {a}",
        "{a} is {x} mod 7 * {m} // 3, burn({a}, {y})",
        "{a} is {x} mod 8, tree({a}, {y})",
        "{x} mod {k} =:= 0, {y} = {x}",
        "{x} =\\= {k}, {y} = {x}",
        "( {y} = {x} ; {y} is {x} + 1 )",
        "{a} is {x} mod 4, between(1, {a}, {y})",
        "( {y} = {x} ; burn({m}, _), fail )",
        "member({y}, [{x}, 0]), {y} > 0",
        "digit({y}), {y} > {x} mod 9, !",
        "( {x} mod 2 =:= 0 -> {y} = {k} ; upto(1, 2, {y}) )",
        "( edge({x}, {y}) *-> true ; {y} = 0 )",
        "\\+ edge({x}, _), {y} = {x}",
        "{y} is ({x} + 2) ** 40 mod 1009",
        "{y} is truncate(sqrt(abs({x}) + 0.5) * 10)",
        "{y} is 100 // ({x} - 4 * {k}) + 100",
        "( {x} mod 16 =:= {k} + 5 -> throw(ball({x}, _)) ; {y} = {x} )",
        "( {y} = {x} ; {x} mod 16 =:= {k} + 5, throw(again({x})) )",
        "catch(( {x} mod 3 =:= 0 -> throw(own) ; upto(1, 2, {y}) ), own, {y} = 0)",
        "( var({o}) -> {y} = {x} ; {y} = 0 )",
        "( {x} mod 2 =:= 0 -> ignore({o} = bound({x}, _)) ; true ), {y} = {x}",
        "ignore({o} = pair({a}, {a})), {y} = {x}",
    ],
    "output": [
        "write({x}), write(' '), {y} = {x}",
        "burn({m}, {y}), format('~w:~w~n', [{x}, {y}])",
        "format('~N~w', [{x}]), burn({m}, {y})",
        "format('~w~t~12|~w~t~4+;', [{x}, {k}]), {y} = {x}",
        "format('~`-t~w~20|', [{x}]), burn({m}, {y}), nl",
        "( write(a), {y} = {x} ; write(b), {y} = {k} ; write(c), fail )",
        "write(try), {x} mod 2 =:= 1, tab({k}), burn({m}, {y})",
        "put_char('\\t'), print({x}), flush_output, {y} = {x}",
        "format(atom({a}), '~w~t~6|', [{x}]), atom_length({a}, {y})",
    ],
    "reads": [
        "mark({a}), {y} is {x} + {a}",
        "( item({x}) -> {y} = 1 ; {y} = 0 )",
        "findall({a}, mark({a}), {b}), burn({m}, _), sum_list({b}, {y})",
        "upto(1, 2, {a}), ( mark({a}) -> {y} = {a} ; {y} = 0 )",
        "( {y} = {x} ; burn({m}, _), mark({y}) )",
    ],
    "writes": [
        "toggle({x}), {y} = {x}",
        "burn({m}, {y}), ( {x} mod 5 =:= 0 -> toggle({y}) ; true )",
        "( {y} = {x} ; toggle({x}), fail )",
        "{a} is {x} + 1, retractall(item({a})), {y} = {x}",
    ],
    "globals": [
        "bump({y})",
        "burn({m}, _), nb_getval(count, {y})",
        "b_getval(cell, {y}), b_setval(cell, {x})",
    ],
    "cleanup": [
        "call_cleanup(member({y}, [{x}, 1]), write(done))",
        "setup_call_cleanup(write(in), burn({m}, {y}), write(out))",
    ],
    "freeze": [
        "freeze({a}, {y} = {x}), burn({m}, {a})",
        "freeze({o}, write(thawed({x}))), {y} = {x}",
    ],
}

# What a work leaves in {r} at its end.
RESULTS: Table = {
    "pure": [
        "{r} = {y}",
        "{r} = {y}",
        "{r} is 7 ** ({y} mod 50 + 20)",
        "{r} is {y} / 8.0",
        "{r} = open({y}, {a}, {a}, _)",
        "{r} = {o}",
        "{r} = holds({y}, {o})",
        "{a} is {y} mod 6, length({r}, {a})",
        "true",
    ],
}

# What follows an answer. None fails, so none keeps a search from its stop.
CONTINUATIONS: Table = {
    "pure": [
        "true",
        "show({x}-{r}-{o})",
        "show({x}-{r}-{o}), nl",
        "format('~N~w~t~5|', [{x}]), show({r})",
        "( {x} =:= 3 * {k} -> throw(seen({r})) ; show({r}) )",
        "ignore({r} = later), show({o})",
    ],
    "changes": [
        "toggle({x}), show({r})",
        "toggle({k}), show({r})",
        "{a} is {x} + 1, retractall(item({a})), show({r})",
    ],
    "globals": ["bump(_), show({r})", "b_getval(cell, {a}), show({a}-{r})"],
}

# What the work does for the items after a search's stop, where the plain program never gets.
TRAPS: Table = {
    "pure": ["forever", "throw(too_far)", "repeat", "repeat, fail", "from(0, _)"],
    "output": ["babble", "write(too_far)"],
    "writes": ["assertz(mark(too_far))"],
    "halt": ["halt(7)"],
}

# These use up {s}, a search and its continuation.
CONSUMERS = [
    "findall({x}-{r}-{o}, ( {s} ), {a}), show({a})",
    "findall({x}-{r}, ( {s} ), {a}, [end|{b}]), show({a})",
    "aggregate_all(count, ( {s} ), {a}), show({a})",
    "aggregate_all(max({x}), ( {s} ), {a}), show({a})",
    "aggregate_all(bag({r}), ( {s} ), {a}), show({a})",
    "( {s}, fail ; true )",
    "{s}, fail",
    "\\+ ( {s}, {x} > 2 * {k} )",
    "forall(( {s} ), ( {x} < 30, show({r}) ))",
    "{s}, {x} > {k}, !, show({x}-{r})",
    "once(( {s}, {x} mod 7 =:= {k} )), show({x}-{r})",
    "( {s}, {x} > {k} *-> show({x}), fail ; write(none) )",
    "catch(( {s}, fail ; true ), {a}, show_ball({a})), write(after)",
    "with_output_to(atom({a}), ( {s}, fail ; true )), writeq({a})",
]

# The same, for a search that ends in a test of its stop.
STOPPERS = [
    "{s}, !, show({x}-{r})",
    "once(( {s} )), show({x}-{r})",
    "( {s} -> show({x}-{r}) ; write(none) )",
    "\\+ ( {s} )",
    "catch(( {s}, throw(found({x})) ), found({a}), show({a}))",
]

# These make a step of an inner search {s}, whose item is {a} and whose result is {b}.
NESTINGS = [
    "aggregate_all(count, ( {s} ), {y})",
    "findall({b}, ( {s} ), {c}), sum_list({c}, {y})",
    "( {s}, {b} > {x} -> {y} = {b} ; {y} = 0 )",
    "\\+ ( {s}, {b} =:= {x} ), {y} = {x}",
    "{s}, {a} < 3, {y} = {b}",
]

# Loops over the list {a} with the closure {g}, also as a test. {p} is "par_" or nothing.
MAPS = [
    "{p}maplist({g}, {a}, {b}), sum_list({b}, {y})",
    "{p}maplist({g}, {a}, {b}), sum_list({b}, {y})",
    "{p}maplist({g}, {a}), {y} = {x}",
    "{b} = [{c}, {c}|_], ( {p}maplist({g}, {a}, {b}) -> {y} = {c} ; {y} = 0 )",
    "{p}maplist([I, J, K]>>( call({g}, I, L), K is J + L ), {a}, {a}, {b}), sum_list({b}, {y})",
    "{c} = {g}, {p}maplist({c}, {a}, {b}), last({b}, {y})",
    "append({a}, improper, {c}), ( {p}maplist({g}, {c}, _) -> {y} = 1 ; {y} = 0 )",
    "{p}include({g}, {a}, {b}), length({b}, {y})",
    "{p}exclude({g}, {a}, {b}), sum_list({b}, {y})",
    "{p}partition({g}, {a}, {b}, {c}), length({b}, {y})",
    "{p}convlist({g}, {a}, {b}), sum_list({b}, {y})",
]
