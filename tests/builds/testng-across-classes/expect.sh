# shellcheck shell=bash
repairs_to 'years >= 18' demo.AgeCase#check
assert_contains "$ERR" "within their TestNG suite"
