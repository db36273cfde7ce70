"""Full numbers, strings of digits, decimals and percentages."""

from zh2hv.normalize import numerals
from zh2hv.normalize.patterns import NUMBER
from zh2hv.normalize.source import Source, expansion
from zh2hv.tables import mapping
from zh2hv.tokens import Token


def read(source: Source, at: int) -> Token | None:
    if not (number := source.match(NUMBER, at)):
        return None
    kind = "decimal" if "." in number[0] else "number" if numerals.is_full_number(number[0]) else "digits"
    return expansion(at, number.end(), kind, numerals.spoken(number[0]))


def read_percentage(source: Source, at: int) -> Token | None:
    if not (number := source.match(NUMBER, at)):
        return None
    sign_at = source.skip_spaces(number.end())
    if not (share := mapping("rules/shares.tsv").get(source.char(sign_at))):
        return None
    if source.key.endswith(share, 0, at):  # 百分之30%
        share = ""
    return expansion(at, sign_at + 1, "percentage", share + numerals.spoken(number[0]))


def read_lower_percentage(source: Source, at: int) -> Token | None:
    """The 10 of 10-15%, which shares the sign."""
    found = source.match(rf"({NUMBER})(?= ?[-~—至到] ?({NUMBER}) ?([%‰]))", at)
    if not found or at in source.equations or source.cue_before(at, "ordinal"):
        return None
    if float(found[1].replace(",", "")) >= float(found[2].replace(",", "")):
        return None
    share = mapping("rules/shares.tsv")[found[3]]
    return expansion(at, found.end(), "percentage", share + numerals.spoken(found[1]))
