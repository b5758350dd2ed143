# For some sections only: make bench BENCH='speed memory'. See bench/bench.py --help.
.PHONY: bench
bench: all
	@$(srcdir)/bench/bench.py --build $(abs_builddir) $(BENCH)
