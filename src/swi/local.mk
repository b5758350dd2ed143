swipackdir = $(pkgdatadir)/swi/ampersand
swilibrarydir = $(swipackdir)/prolog
swimodulesdir = $(swilibrarydir)/ampersand

dist_swipack_DATA = src/swi/pack.pl
dist_swilibrary_DATA = src/swi/prolog/ampersand.pl
dist_swimodules_DATA = \
	src/swi/prolog/ampersand/crews.pl \
	src/swi/prolog/ampersand/effects.pl \
	src/swi/prolog/ampersand/expansion.pl \
	src/swi/prolog/ampersand/generators.pl \
	src/swi/prolog/ampersand/hazards.pl \
	src/swi/prolog/ampersand/heartbeat.pl \
	src/swi/prolog/ampersand/loops.pl \
	src/swi/prolog/ampersand/names.pl \
	src/swi/prolog/ampersand/offers.pl \
	src/swi/prolog/ampersand/operators.pl \
	src/swi/prolog/ampersand/output.pl \
	src/swi/prolog/ampersand/pool.pl \
	src/swi/prolog/ampersand/searches.pl \
	src/swi/prolog/ampersand/stress.pl \
	src/swi/prolog/ampersand/tasks.pl \
	src/swi/prolog/ampersand/tuning.pl
