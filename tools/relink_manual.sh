#!/usr/bin/env bash
# relink_manual.sh PREFIX: mends the links of an installed manual that lead to the checkout. A link
# follows a header or the licence to its installed place; any other file is named, and not linked.
set -euo pipefail
prefix=$(realpath "$1")
manual=$prefix/share/doc/quorem
link='\[([^][]*)\]\(([^()#:]+)(#[^()]*)?\)'

relink() {
  local rest=$1 folder=$2 whole text target place
  while [[ $rest =~ $link ]]; do
    whole=${BASH_REMATCH[0]} text=${BASH_REMATCH[1]} target=${BASH_REMATCH[2]}
    printf %s "${rest%%"$whole"*}"
    rest=${rest#*"$whole"}
    place=$prefix/include/${target##*/}
    [[ ${target##*/} != LICENSE ]] || place=$manual/copyright
    if [[ -e $folder/$target ]]; then
      printf %s "$whole"
    elif [[ -f $place ]]; then
      printf '[%s](%s)' "$text" "$(realpath --relative-to="$folder" "$place")"
    else
      printf "%s (\`%s\` in the source)" "$text" "$(realpath -m --relative-to="$manual" "$folder/$target")"
    fi
  done
  printf '%s\n' "$rest"
}

find "$manual" -name '*.md' | while read -r page; do
  in_code=false
  while IFS= read -r line; do
    [[ $line != '```'* ]] || { $in_code && in_code=false || in_code=true; }
    if $in_code; then printf '%s\n' "$line"; else relink "$line" "${page%/*}"; fi
  done <"$page" >"$page.new"
  mv "$page.new" "$page"
done
