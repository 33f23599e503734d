# shellcheck shell=bash
needs maven4 jdk21
repairs_to 'entries.get(entries.size() - 1)' 'demo.HistoryTest#three demo.HistoryTest#two'
