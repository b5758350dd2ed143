:- module(ampersand_tuning,
          [ credit_a_level/1, credit_a_beat/1, most_levels/1, credit_a_search/1, steps_a_credit/1,
            credit_a_worker/1, slow_beat/1, longest_range/1, range_share/1,
            hand_over_time/1, rest_a_copy/1, cell_time/1, event_time/1, item_time/1,
            range_time/1, long_time/1, long_share/1, idle_beats/1, least_gain/1, small_goal/1,
            most_held/1, most_ahead/1, batch_cells/1, lone_answers/1,
            block_items/1, block_runs/1
          ]).
:- set_module(base(system)).

/** <module> The constants that decide speed

None of them can change a result. Times are in seconds, and sizes in cells.
*/

% Credit rations the bookkeeping of forks, searches and loops: see offers.pl.
credit_a_level(64).
credit_a_beat(12).
most_levels(16).
credit_a_search(4).     % to open a search, or to time a loop
steps_a_credit(2).      % steps of an open search
credit_a_worker(144).   % enough for a worker of a crew to open two levels of searches
slow_beat(4).           % periods between the beats of a thread that has searches and no forks

% What sharing costs.
hand_over_time(0.0003). % what ends sooner does not pay for a thread
rest_a_copy(10).        % so that copying takes about a tenth of a thread's time at most
cell_time(2.0e-8).      % to test a cell, and copy it to another thread
event_time(2.0e-6).     % to pass one answer to another thread
item_time(3.0e-7).      % to count an answer of a generator, or to cut an item off a list

% When it pays.
range_time(0.002).      % a search or loop runs in order for this long, and a range takes as long,
range_share(64).        % ... or this fraction of its crew's age,
longest_range(0.03).    % ... up to this
long_time(0.02).        % an item is long, and better split than shared, if it takes this ...
long_share(16).         % ... and this fraction of the time since the outermost search began
idle_beats(8).          % beats with a free core before a search is shared in mid-item
least_gain(1.2).        % a search that would gain less goes back to its owner
small_goal(400).        % a search this small is copied on entry, so it can be shared in mid-item

% Bounds.
most_held(1000000).     % cells of answers, or characters, that one thread holds for another
most_ahead(64).         % ranges that a worker has done and the owner has not read
batch_cells(2000).      % of answers that are sent together
lone_answers(32).       % that a worker sends one by one, before it batches those of a long item
block_items(65536).     % items that a loop looks ahead
block_runs(64).         % parts that those are cut into
