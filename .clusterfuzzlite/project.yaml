language: c
# The default, Ubuntu 20.04, has a FLINT older than 2.9.
base_os_version: ubuntu-24-04
