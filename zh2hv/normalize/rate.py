"""The slash of a rate, which is 每."""

from zh2hv.normalize import context, unit
from zh2hv.normalize.source import Source, expansion
from zh2hv.tokens import Token


def read(source: Source, at: int) -> Token | None:
    """25元/斤, 80km/h, 7L/100km, ¥30/月."""
    above = source.cue_before(at, "measure_word counted_word magnitude")
    has_unit = source.previous_kind() in ("unit", "money") or source.is_cue(above, "currency_word")
    has_unit = has_unit or any(token.kind == unit.PER for token in source.tokens[-2:-1])  # 30元/人/天
    if not (has_unit or source.follows_quantity(at) or context.follows_counted(source, at)):
        return None
    below_at = source.skip_spaces(at + 1)
    if number := source.match(r"[0-9]{1,4} ?", below_at):
        # Between two like quantities (5kg/10kg, 220V/50Hz) it offers a choice.
        is_base = number[0].strip() in ("100", "1000") or source.is_cue(above, "currency_word")
        if not is_base or source.is_digit(at - 1):
            return None
        below_at = number.end()
    abbreviation = unit.find(source, below_at, after_number=True)
    below = (
        abbreviation.words if abbreviation else source.cue_after(below_at, "measure_word position_word per")
    )
    if below and below in (above, source.tokens[-1].words):
        return None
    if source.char(below_at) == "每":
        return expansion(at, at + 1, "symbol", "")
    return expansion(at, at + 1, unit.PER, "每") if below else None
