#!/bin/sh
# Prints the C source of files.h's table, for the given files.
set -eu
echo '#include "cli/init/files.h"'
echo 'const qr_embedded_file qr_embedded_files[] = {'
for file; do
  echo "{\"${file##*/}\","
  od -An -v -to1 "$file" | sed 's/ /\\/g; s/.*/"&"/'
  echo '},'
done
echo '};'
