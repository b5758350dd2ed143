% run: reprint $FILE
% status: 2
a :- b

