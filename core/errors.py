"""The one error that a user can cause and mend."""


class InputError(ValueError):
    """Bad input. The message names the field or line and the cause, in the user's language."""
