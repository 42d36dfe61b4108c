"""A command-line flag whose value is one of a list."""

def _choice_impl(ctx):
    if ctx.build_setting_value not in ctx.attr.values:
        fail("%s must be one of %s" % (ctx.label, ", ".join(ctx.attr.values)))
    return []

_choice = rule(
    _choice_impl,
    attrs = {"values": attr.string_list()},
    build_setting = config.string(flag = True),
)

def choice(name, values):
    """Declares the flag NAME, by default values[0], and a condition NAME_VALUE for each value."""
    _choice(name = name, build_setting_default = values[0], values = values)
    for value in values:
        native.config_setting(name = name + "_" + value, flag_values = {name: value})
