name: quorem
description: Check a division routine against hard cases. Needs Debian 12 or later, or a system like it.
branding:
  icon: percent
  color: blue

inputs:
  exec:
    description: A command that speaks quorem's line protocol. Give this or `plugin`.
  plugin:
    description: A plug-in's file, built with `cc -shared -fPIC -Wl,-Bsymbolic`.
  build:
    description: Shell commands to run first. Compilers find quorem_plugin.h without a flag.
  verb:
    description: "`check`, or `fuzz` for coverage-guided fuzzing."
    default: check
  time:
    description: Seconds to look for a fault.
    default: "60"
  type:
    description: The values of the dividend, the divisor and the quotient, such as `u256` or `i32`.
  dividend:
    description: The dividends to send, as `uN`, `iN`, `LO..HI` or a list.
  divisor:
    description: The divisors to send.
  quotient:
    description: The quotients that fit.
  modulus:
    description: The moduli to send.
  prime:
    description: "`true` to send prime moduli alone."
    default: "false"
  overflow:
    description: What a quotient that does not fit must give, of `skip`, `wrap`, `saturate` and `error`.
  zero:
    description: What a zero divisor must give, of `skip`, `error` and `Q,R`.
  known:
    description: Saved findings, or folders of them, whose faults are not to fail the job. One on each line.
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
    - name: Install the compilers and libraries
      id: prepare
      shell: bash
      # In a container, the variable is right and the context github.action_path is not.
      run: '"$GITHUB_ACTION_PATH/.github/action.sh" prepare'
    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.prepare.outputs.folder }}
        key: ${{ steps.prepare.outputs.key }}
    - name: Build quorem
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: '"$GITHUB_ACTION_PATH/.github/action.sh" build'
    # Saved now, since a job that ends with a finding saves nothing.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.prepare.outputs.folder }}
        key: ${{ steps.prepare.outputs.key }}
    - name: Run quorem
      shell: bash
      run: '"$GITHUB_ACTION_PATH/.github/action.sh" run'
      env:
        INPUT_EXEC: ${{ inputs.exec }}
        INPUT_PLUGIN: ${{ inputs.plugin }}
        INPUT_BUILD: ${{ inputs.build }}
        INPUT_VERB: ${{ inputs.verb }}
        INPUT_TIME: ${{ inputs.time }}
        INPUT_TYPE: ${{ inputs.type }}
        INPUT_DIVIDEND: ${{ inputs.dividend }}
        INPUT_DIVISOR: ${{ inputs.divisor }}
        INPUT_QUOTIENT: ${{ inputs.quotient }}
        INPUT_MODULUS: ${{ inputs.modulus }}
        INPUT_PRIME: ${{ inputs.prime }}
        INPUT_OVERFLOW: ${{ inputs.overflow }}
        INPUT_ZERO: ${{ inputs.zero }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        INPUT_OUT: ${{ inputs.out }}
    - name: Upload the findings
      if: failure()
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        if-no-files-found: ignore
