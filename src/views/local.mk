noinst_LIBRARIES += libviews.a
libviews_a_SOURCES = \
	src/views/account.c \
	src/views/account.h \
	src/views/advice/effects.c \
	src/views/advice/effects.h \
	src/views/advice/obstacle.c \
	src/views/advice/obstacle.h \
	src/views/advice/phrases.c \
	src/views/advice/phrases.h \
	src/views/advice/remedies.c \
	src/views/advice/remedies.h \
	src/views/advice/trial.c \
	src/views/advice/trial.h \
	src/views/canvas.c \
	src/views/canvas.h \
	src/views/effort.c \
	src/views/effort.h \
	src/views/label.c \
	src/views/label.h \
	src/views/markup.c \
	src/views/markup.h \
	src/views/picture.c \
	src/views/picture.h \
	src/views/printable.c \
	src/views/printable.h \
	src/views/render.c \
	src/views/render.h \
	src/views/report.c \
	src/views/report.h \
	src/views/report_data.c \
	src/views/report_html.c \
	src/views/report_text.c \
	src/views/schedules.c \
	src/views/schedules.h \
	src/views/searches.c \
	src/views/searches.h \
	src/views/selection.c \
	src/views/selection.h \
	src/views/sketch.c \
	src/views/sketch.h \
	src/views/survey.c \
	src/views/survey.h \
	src/views/threads.c \
	src/views/threads.h \
	src/views/wording.c \
	src/views/wording.h

nodist_libviews_a_SOURCES = report_style.c
CLEANFILES += report_style.c
EXTRA_DIST += src/views/report.css

report_style.c: src/views/report.css
	$(AM_V_GEN){ echo 'const char report_style[] ='; \
	  sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' $(srcdir)/src/views/report.css; \
	  echo ';'; } >$@.tmp && mv $@.tmp $@
