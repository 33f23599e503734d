# shellcheck shell=bash
is_green
