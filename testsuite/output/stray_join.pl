% run: annotate --erase $FILE
% status: 2
finish(H) :- H <& .
