name: quorem
description: Check a division routine against hard cases. Needs a Debian 12 container.
branding:
  icon: divide
  color: blue

inputs:
  exec:
    description: A command that speaks quorem's line protocol. Give this or `plugin`.
  plugin:
    description: A plug-in's file.
  build:
    description: Shell commands to run first. Compilers find quorem_plugin.h without a flag.
  verb:
    description: "`check`, or `fuzz` for coverage-guided fuzzing."
    default: check
  time:
    description: Seconds to look for a fault.
    default: "60"
  arguments:
    description: Further arguments, parted by white space, such as `--op tdiv --unsigned`.
  out:
    description: The folder for findings and reports.
    default: quorem-findings
  artifact:
    description: The name under which that folder is uploaded on failure; unique within a run.
    default: quorem-findings

runs:
  using: composite
  steps:
    - name: Run quorem
      shell: bash
      # In a container, the variable is right and the context github.action_path is not.
      run: '"$GITHUB_ACTION_PATH/.github/action.sh"'
      env:
        INPUT_EXEC: ${{ inputs.exec }}
        INPUT_PLUGIN: ${{ inputs.plugin }}
        INPUT_BUILD: ${{ inputs.build }}
        INPUT_VERB: ${{ inputs.verb }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        INPUT_OUT: ${{ inputs.out }}
    - name: Upload the findings
      if: failure()
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        if-no-files-found: ignore
