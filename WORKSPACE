workspace(name = "quorem")

load("//tools:repositories.bzl", "quorem_dependencies", "quorem_offline_rules")

quorem_offline_rules()

quorem_dependencies()
