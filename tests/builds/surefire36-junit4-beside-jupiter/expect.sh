# shellcheck shell=bash
repairs_to 'years >= 18' mixed.OldTest#eighteen
