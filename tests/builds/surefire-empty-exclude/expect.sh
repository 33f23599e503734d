# shellcheck shell=bash
repairs_to 'years >= 18' "nested.AgeTest\$BoundaryTest#eighteen"
