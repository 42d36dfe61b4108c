"""Labels that keep their meaning in another repository's BUILD file."""

def in_quorem(name):
    """The label of a target of this repository, as text. Bazel 4 leaves out the main one's @."""
    text = str(Label(name))
    return text if text.startswith("@") else "@" + text
