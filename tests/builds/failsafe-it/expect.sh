# shellcheck shell=bash
repairs_to 'load <= limit' shop.GateIT#atLimit
stays_warm

is_green --build-arg=-DskipITs
assert_contains "$ERR" "the build skips maven-failsafe-plugin"
assert_lacks "$ERR" "Every test passes"

unchanged 2 repair --build-arg=install
assert_contains "$ERR" "never installs"
