% run: reprint --swi --canonical $FILE
/* off: dead(1). /* why */ dead(2). */
comments(a /* /* */ */, b /*/ */, c /* /*/ */).
groups(1_/* 9 */000, 1_ % 9
       000, 123456789012345678901234_/* 9 */567).
infinities(2.0Inf, -0.5Inf).
atoms(😀, ½, ²).
head, guard ==> body.
