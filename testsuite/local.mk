.PHONY: test-programs
test-programs: $(check_PROGRAMS)

check-local: all $(check_PROGRAMS)
	@$(srcdir)/testsuite/run $(abs_builddir)
