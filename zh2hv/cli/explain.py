"""zh2hv explain: show how a text is read, word by word."""

import unicodedata
from argparse import Namespace
from collections.abc import Iterator, Sequence

from zh2hv import Utterance
from zh2hv.cli import console, text_input
from zh2hv.cli.arguments import Parser

_DESCRIPTION = """Show each span of a text: its kind, its words, their citation and spoken pinyin,
the sandhi applied, the break after each word, and where each reading came from."""
_EXAMPLES = """examples:
  zh2hv explain "我想买2.5kg水果"
  zh2hv explain --strict "3/5的同学\""""

_HEADINGS = ("span", "input", "kind", "word", "citation", "spoken", "sandhi", "break", "source")
_BREAKS = ("", "1 word", "2 phrase", "3 clause", "4 sentence")
_MAX_COLUMN_WIDTH = 40  # A longer cell overflows, so that one long address does not pad every row.


def build_parser() -> Parser:
    parser = Parser("zh2hv explain", "zh2hv explain [OPTIONS] [TEXT...]", _DESCRIPTION, _EXAMPLES)
    text_input.add_options(parser)
    return parser


def run(options: Namespace) -> int:
    frontend = text_input.build_frontend(options)
    values = text_input.template_values(options)
    utterance = frontend.convert(text_input.read_unit(options), values)
    summary = [("normalized", utterance.normalized), ("script", utterance.script)]
    summary += [("warning", warning) for warning in utterance.warnings]
    console.write_lines([*_align([_HEADINGS, *_rows(utterance)]), "", *_align(summary)])
    return 0


def _rows(utterance: Utterance) -> Iterator[tuple[str, ...]]:
    previous = None
    for word in utterance.words:
        # The words of one expansion share a span, which is shown once.
        is_new, previous = (word.start, word.end) != previous, (word.start, word.end)
        span = (
            (f"{word.start}-{word.end}", utterance.text[word.start : word.end], word.kind) if is_new else ()
        )
        syllables = word.syllables
        yield (
            *(span or ("", "", "")),
            word.text,
            " ".join(syllable.citation for syllable in syllables),
            " ".join(syllable.spoken for syllable in syllables),
            ", ".join(dict.fromkeys(syllable.sandhi for syllable in syllables if syllable.sandhi)),
            _BREAKS[syllables[-1].break_] if syllables else "",
            word.source,
        )


def _align(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    cells = [[_visible(cell) for cell in row] for row in rows]
    widths = [min(max(map(_width, column)), _MAX_COLUMN_WIDTH) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True))
        yield "  ".join(padded).rstrip()


def _visible(text: str) -> str:
    """Spell out line breaks and control characters, which would break the table."""
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in ("Cc", "Cf", "Zl", "Zp") else char for char in text
    )


def _width(text: str) -> int:
    """Return how many cells of a terminal a text fills."""
    spacing = (char for char in text if unicodedata.category(char) not in ("Mn", "Me"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in spacing)
