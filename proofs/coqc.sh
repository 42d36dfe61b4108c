#!/bin/sh
# coqc.sh OPTION... FILE: compiles a Coq file. Coq gives only the line of an error, so this adds the
# name of the theorem in which that line lies.
for file; do :; done
messages=$(timeout 600 coqc -q -noglob "$@" 2>&1) && exit
printf '%s\n' "$messages" >&2
line=$(printf '%s\n' "$messages" | sed -n 's/^File .*, line \([0-9]*\),.*/\1/p' | tail -n 1)
head -n "${line:-0}" "$file" | awk '
  /^ *(Theorem|Lemma|Example|Definition|Fixpoint) / { name = $2 }
  END { if (name) print "Coq rejects " name }' >&2
exit 1
