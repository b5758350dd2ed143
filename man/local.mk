dist_man1_MANS = man/andrun.1 man/annotate.1

# Bash loads a completion by the name of its command, so the one script is installed under both.
completionsdir = $(datadir)/bash-completion/completions
completions_DATA = man/andrun man/annotate
EXTRA_DIST += man/completion.bash
CLEANFILES += $(completions_DATA)

$(completions_DATA): man/completion.bash
	$(AM_V_GEN)$(MKDIR_P) man && cp $(srcdir)/man/completion.bash $@
