#!/bin/sh
# Writes the C table of library.h for the Prolog files that it is given. Comments are left out,
# and their lines kept.
set -eu

echo '#include "runtime/loader/library.h"'
echo 'const LibraryFile library_files[] = {'
for file in "$@"; do
    echo "{\"library/${file##*/}\","
    sed -e 's/^%.*//' -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' "$file"
    echo '},'
done
echo '{0}};'
