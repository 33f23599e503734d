#!/usr/bin/env bash
# Names the program that this copy of the action would build.
# shellcheck source=runner.sh
source "$(dirname "$0")/runner.sh"

[[ $(uname -s) == Linux ]] || refuse "jelixir runs on Linux only. Give this job a runner such as ubuntu-latest."
for tool in git jq curl; do
    command -v $tool >/dev/null || refuse "The action needs $tool. Install it in an earlier step."
done
cd "$GITHUB_ACTION_PATH"
digest=$(find CMakeLists.txt cmake data scripts/package src worker/pom.xml worker/src/main -type f -print0 |
    LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum)
set_output key "jelixir-$(uname -m)-${digest:0:32}"
