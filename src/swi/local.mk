swipackdir = $(pkgdatadir)/swi/ampersand
swilibrarydir = $(swipackdir)/prolog
swimodulesdir = $(swilibrarydir)/ampersand

dist_swipack_DATA = src/swi/pack.pl
dist_swilibrary_DATA = src/swi/prolog/ampersand.pl
dist_swimodules_DATA = \
	src/swi/prolog/ampersand/heartbeat.pl \
	src/swi/prolog/ampersand/loops.pl \
	src/swi/prolog/ampersand/names.pl \
	src/swi/prolog/ampersand/offers.pl \
	src/swi/prolog/ampersand/pool.pl \
	src/swi/prolog/ampersand/tasks.pl
