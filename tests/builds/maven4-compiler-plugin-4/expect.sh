# shellcheck shell=bash
needs maven4 jdk21
# Maven 4 finds the top of a project by this folder, which Git cannot keep empty.
mkdir .mvn
repairs_to 'entries.get(entries.size() - 1)' 'demo.HistoryTest#three demo.HistoryTest#two'
