"""The errors that a user's mistake raises."""


class InputError(ValueError):
    """Text, a script or a file cannot be used. The message is one line that names the cause."""


class OptionError(InputError):
    """An option has a value that it cannot take."""
