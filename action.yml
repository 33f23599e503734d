name: jelixir
description: Repairs a Java project whose tests fail, and suggests the patch in the pull request.

inputs:
  directory:
    description: The project's folder.
    default: .
  timeout:
    description: The budget for the repair, such as 90s or 10m.
    default: 10m
  flags:
    description: More flags of `jelixir repair`, quoted as in a shell.
    default: ""
  comment:
    description: Whether to post the patch in the pull request, true or false.
    default: "true"
  token:
    description: The token that posts it.
    default: ${{ github.token }}
  tarball:
    description: The path of a .tar.gz from `make tarball`. Without one, jelixir is built and cached.
    default: ""

outputs:
  outcome:
    description: repaired, no_patch, nothing_to_repair or error.
    value: ${{ steps.repair.outputs.outcome }}
  results:
    description: The folder with the patches and the reports.
    value: ${{ steps.repair.outputs.results }}

runs:
  using: composite
  steps:
    - id: sources
      shell: bash
      run: '"$GITHUB_ACTION_PATH/action/cache-key.sh"'

    - id: cache
      if: inputs.tarball == ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/jelixir.tar.gz
        key: ${{ steps.sources.outputs.key }}

    - id: install
      shell: bash
      run: '"$GITHUB_ACTION_PATH/action/install.sh"'
      env:
        INPUT_TARBALL: ${{ inputs.tarball }}

    # The plain cache action saves only after a job that succeeds.
    - if: inputs.tarball == '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/jelixir.tar.gz
        key: ${{ steps.sources.outputs.key }}

    # This step runs the project's code, so it does not get the token.
    - id: repair
      shell: bash
      run: '"$GITHUB_ACTION_PATH/action/repair.sh"'
      env:
        INPUT_PROGRAM: ${{ steps.install.outputs.program }}
        INPUT_DIRECTORY: ${{ inputs.directory }}
        INPUT_TIMEOUT: ${{ inputs.timeout }}
        INPUT_FLAGS: ${{ inputs.flags }}

    - id: suggest
      shell: bash
      run: '"$GITHUB_ACTION_PATH/action/suggest.sh"'
      env:
        INPUT_RESULTS: ${{ steps.repair.outputs.results }}
        INPUT_DIRECTORY: ${{ inputs.directory }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_TOKEN: ${{ inputs.token }}
