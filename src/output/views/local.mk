liboutput_a_SOURCES += \
	src/output/views/account.c \
	src/output/views/account.h \
	src/output/views/canvas.c \
	src/output/views/canvas.h \
	src/output/views/label.c \
	src/output/views/label.h \
	src/output/views/markup.c \
	src/output/views/markup.h \
	src/output/views/picture.c \
	src/output/views/picture.h \
	src/output/views/printable.c \
	src/output/views/printable.h \
	src/output/views/render.c \
	src/output/views/render.h \
	src/output/views/report.c \
	src/output/views/report.h \
	src/output/views/report_data.c \
	src/output/views/report_html.c \
	src/output/views/report_text.c \
	src/output/views/searches.c \
	src/output/views/searches.h \
	src/output/views/selection.c \
	src/output/views/selection.h \
	src/output/views/sketch.c \
	src/output/views/sketch.h \
	src/output/views/survey.c \
	src/output/views/survey.h \
	src/output/views/threads.c \
	src/output/views/threads.h \
	src/output/views/wording.c \
	src/output/views/wording.h

nodist_liboutput_a_SOURCES = report_style.c
CLEANFILES += report_style.c
EXTRA_DIST += src/output/views/report.css

report_style.c: src/output/views/report.css
	$(AM_V_GEN){ echo 'const char report_style[] ='; \
	  sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' $(srcdir)/src/output/views/report.css; \
	  echo ';'; } >$@.tmp && mv $@.tmp $@
