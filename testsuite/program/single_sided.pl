% The body of a => rule is annotated; its guard is not.
% run: annotate --grain=0 --target=iso --entry='size(ground,var)' $FILE | sed -n '/^size/,$p'
size(leaf, N) => N = 1.
size(node(Left, Right), N), size(Left, _), size(Right, _) =>
    size(Left, A),
    size(Right, B),
    N is A + B.
