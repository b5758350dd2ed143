:- module(queues, [push/3, op(500, yfx, onto)]).

push(X, Queue, Queue onto X).
