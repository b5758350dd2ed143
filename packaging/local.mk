# What is installed beside the commands, and the archives: `make dist`, `make deb` and `make pack`.

EXTRA_DIST += LICENSE README.md quickstart packaging/deb

# These are taken whole, so a new file in one needs no line here. EXTRA_DIST would also take the
# build folder's namesakes.
dist-hook:
	cd $(srcdir) && cp -R bench docs samples testsuite $(abs_builddir)/$(distdir)
	chmod -R u+w $(distdir)
	find $(distdir) -name __pycache__ -prune -exec rm -r {} +

list_files = cd $(srcdir)/$$folder && find . -type f

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(docdir)'
	$(INSTALL_DATA) $(srcdir)/README.md $(srcdir)/LICENSE '$(DESTDIR)$(docdir)'
	for folder in docs samples; do ($(list_files)) | while read -r file; do \
	    target='$(DESTDIR)$(docdir)'/$$folder/$$file; \
	    $(MKDIR_P) "$${target%/*}" && $(INSTALL_DATA) $(srcdir)/$$folder/$$file "$$target" || exit; \
	done || exit; done

uninstall-local:
	rm -f '$(DESTDIR)$(docdir)/README.md' '$(DESTDIR)$(docdir)/LICENSE'
	for folder in docs samples; do ($(list_files)) | while read -r file; do \
	    rm -f '$(DESTDIR)$(docdir)'/$$folder/$$file; \
	done; done

uninstall-hook:
	-find '$(DESTDIR)$(docdir)' '$(DESTDIR)$(pkgdatadir)' -type d -empty -delete

.PHONY: deb pack
deb: all
	$(srcdir)/packaging/deb $(PACKAGE_VERSION)

# The SWI-Prolog pack, under the name that pack_install/1 expects.
pack:
	mkdir -p pack
	tar -czf pack/$(PACKAGE)-$(PACKAGE_VERSION).tgz --transform 's,^\.,$(PACKAGE),' \
	    -C $(srcdir)/src/swi ./pack.pl ./prolog -C ../.. ./LICENSE

clean-local:
	rm -rf pack $(PACKAGE)_*.deb
