# shellcheck shell=bash
repairs_to 'Math.min(wanted, ceiling)' shop.PoolTest#capped
assert_contains "$ERR" "gets a new class loader"
