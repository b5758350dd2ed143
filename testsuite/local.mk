# Automake's `all` runs a make of its own. As prerequisites beside it, the test programs would have
# a second make build the same libraries at the same time.
.PHONY: test-programs
test-programs: all
	$(MAKE) $(AM_MAKEFLAGS) $(check_PROGRAMS)

check-local:
	@$(srcdir)/testsuite/run $(abs_builddir)
