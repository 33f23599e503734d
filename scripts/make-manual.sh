#!/usr/bin/env bash
# Usage: make-manual.sh JELIXIR PAGE
# Writes the man page from the program's own help, so that the two cannot disagree.
set -euo pipefail

jelixir=$1

# Help on standard input becomes roff, with headings as the macro given.
to_roff() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' | awk -v macro="$1" '
        function entry(    split_at) {
            sub(/^ +/, "")
            split_at = match($0, /  +/)
            print ".TP"
            print "\\fB" (split_at ? substr($0, 1, split_at - 1) : $0) "\\fR"
            print "\\&" (split_at ? substr($0, split_at + RLENGTH) : "")
        }
        /^Usage:/ { getline; sub(/^ +/, ""); print ".PP\n\\fB" $0 "\\fR"; next }
        /^Help Options:/ { while ((getline) > 0 && $0 != "") continue; next }
        /^[A-Z][A-Za-z ]*:$/ { sub(/^Application /, ""); sub(/:$/, ""); print macro " " (macro == ".SH" ? toupper($0) : $0); next }
        /^$/ { is_new_paragraph = 1; next }
        /^  / { entry(); next }
        { if (is_new_paragraph) print ".PP"; is_new_paragraph = 0; print "\\&" $0 }'
}

{
    echo ".TH JELIXIR 1 \"\" \"$("$jelixir" --version)\" \"User Commands\""
    printf '%s\n' .nh '.ad l' '.SH NAME' 'jelixir \- repair a bug in a Java project' '.SH SYNOPSIS'
    "$jelixir" --help | to_roff .SH
    for command in $("$jelixir" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
        echo ".SH JELIXIR ${command^^}"
        "$jelixir" "$command" --help | to_roff .SS
    done
    to_roff .SH <<'END'
Environment:
  JAVA_HOME       the JDK that builds and tests the project; by default that of the javac on PATH
  JELIXIR_JAVA_HOME  a JDK 17 or later for jelixir's own compiler, if the project's is older
  TMPDIR          where the scratch copy of the project is made; by default /tmp
  XDG_CACHE_HOME  the folder jelixir below it holds the cache, and may be removed; by default ~/.cache
  NO_COLOR        if not empty, no colour is used
END
} >"$2.new"
mv "$2.new" "$2"
