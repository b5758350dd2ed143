% With lists.pl, this marks the folder as SWI-Prolog's library.
