% run: reprint --ciao --canonical $FILE
a &! b &! c.
a &!> H, b, H <&! .
H <&!, b.
a &!, b.
(a &! -> b &!).
[&!, &!>, <&!].
