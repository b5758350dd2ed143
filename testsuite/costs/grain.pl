% The grain is the least work that is published.
% These goals take about 80, 800 and 8,000 inferences.
% run: for n in 0 100 1000 10000; do ./schedules $FILE uudg --grain=$n; done

case_sizes :- count(4000, 0), count(400, 0), count(40, 0), count(4000, 0).

count(N, N) :- !.
count(N, I) :- J is I + 1, count(N, J).
