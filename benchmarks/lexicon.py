"""Time the loading of a user's lexicon of 100,000 entries, in each format."""

import random
import tempfile
import time
from pathlib import Path

import zh2hv
from zh2hv.hvscript.syllables import SYLLABLES

ENTRIES = 100_000
FORMATS = {
    "table": ("", "{0}\t{1}\n", ""),
    "phrase-pinyin-data": ("", "{0}: {1}\n", ""),
    "jieba": ("", "{0} 5 n\n", ""),
    "PLS": (
        '<lexicon alphabet="x-pinyin">',
        "<lexeme><grapheme>{0}</grapheme><phoneme>{1}</phoneme></lexeme>\n",
        "</lexicon>",
    ),
}


def main() -> None:
    chance = random.Random(0)
    characters = [chr(code) for code in range(0x4E00, 0x9FA5) if chr(code).encode("gb2312", "ignore")]
    syllables = [syllable + tone for syllable in sorted(SYLLABLES) for tone in "1234"]
    entries = [
        ("".join(chance.choices(characters, k=size)), " ".join(chance.choices(syllables, k=size)))
        for size in chance.choices((2, 3, 4), k=ENTRIES)
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lexicon")
        for name, (head, line, tail) in FORMATS.items():
            path.write_text(head + "".join(line.format(*entry) for entry in entries) + tail, "utf-8")
            start = time.process_time()
            zh2hv.Frontend(lexicon=path)
            print(f"{name}: {time.process_time() - start:.2f} s")


if __name__ == "__main__":
    main()
