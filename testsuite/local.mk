EXTRA_DIST += testsuite

check-local: all $(check_PROGRAMS)
	$(srcdir)/testsuite/run $(abs_builddir)
