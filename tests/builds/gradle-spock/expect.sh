# shellcheck shell=bash
needs "${GRADLE:-gradle9}"
repairs_to 'load <= limit' 'shop.GateSpec#a load of #load fits: #ok[1] shop.GateSpec#the fifth load shop.GateSpec#the last loads'
stays_warm
# The exception in a condition is the failure, not Spock's wrapper, which any other would look like.
grep -rhE '"failure": ?"' "$XDG_CACHE_HOME" --include 'suite-*' >"$SANDBOX/suite"
assert_lacks "$SANDBOX/suite" ConditionFailedWithExceptionError
