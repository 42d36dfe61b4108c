#!/bin/sh
# Runs one Python test file from the root of Bazel's runfiles. --test_filter picks tests by name.
file=$1
shift
export PYTHONPATH="$PWD" PYTHONDONTWRITEBYTECODE=1
exec python3 -m unittest -v ${TESTBRIDGE_TEST_ONLY:+-k "$TESTBRIDGE_TEST_ONLY"} "$@" "$file"
