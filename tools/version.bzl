"""The release's number, for the program, the package and the pkg-config file."""

VERSION = "1.2.0"
