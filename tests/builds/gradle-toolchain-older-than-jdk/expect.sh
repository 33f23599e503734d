# shellcheck shell=bash
needs gradle9 jdk21
repairs_to 'entries.get(entries.size() - 1)' 'demo.HistoryTest#three demo.HistoryTest#two'
