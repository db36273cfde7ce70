"""Regular expressions, compiled on first use: each one costs about a millisecond of start-up."""

from functools import cache

import regex

Match = regex.Match[str]

# Commas group a number only if every group is right, so a match cannot start or stop between two groups.
NUMBER = r"(?>(?:(?<![0-9],)[1-9][0-9]{0,2}(?:,[0-9]{3})++(?!,?[0-9])|[0-9]+)(?:\.[0-9]+)?)"


@cache
def pattern(expression: str) -> regex.Pattern[str]:
    return regex.compile(expression, regex.VERSION0)
