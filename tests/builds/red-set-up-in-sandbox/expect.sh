# shellcheck shell=bash
export OUTSIDE=$SANDBOX/outside
repairs_to 'load <= limit' shop.GateTest#atLimit
grep -q "no Landlock" "$ERR" ||
    assert_contains "$ERR" "shop.ToolTest#classMethod fails in the sandbox even without a patch"
