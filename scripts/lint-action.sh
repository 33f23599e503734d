#!/usr/bin/env bash
# Checks action.yml, and the workflows in the manual, with actionlint.
set -euo pipefail
cd "$(dirname "$0")/.."

PATH=$(scripts/install-toolchains.sh --where)/actionlint/bin:$PATH
if ! command -v actionlint >/dev/null; then
    echo "actionlint is skipped: scripts/install-toolchains.sh actionlint installs it." >&2
    [[ -z ${CI:-} ]]
    exit
fi

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir -p "$folder"/{.git,.github/workflows,jelixir}
cp action.yml "$folder/jelixir"

# actionlint reads only an action's inputs and outputs, so its steps are put into a workflow.
gojq --yaml-input --yaml-output '{
    on: {workflow_call: {inputs: (.inputs | map_values({type: "string"}))}},
    jobs: {action: {"runs-on": "ubuntu-latest", outputs: (.outputs | map_values(.value)), steps: .runs.steps}}}' \
    action.yml >"$folder/.github/workflows/steps.yml"
awk -v folder="$folder/.github/workflows" '/^```/ { file = /yaml/ ? folder "/line-" NR ".yml" : ""; next }
    file { sub(/OWNER\/jelixir@.*/, "./jelixir"); print >file }' docs/ci.md
cd "$folder" && actionlint
