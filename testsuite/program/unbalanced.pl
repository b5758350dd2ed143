% run: outline $FILE
% status: 2
:- else.
:- if(a).
:- else.
:- elif(b).
