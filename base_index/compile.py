"""Writing the index. zh2hv/lexicon/base.py reads it. To rebuild by hand: python -m base_index.compile"""

import json
import os
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from hashlib import sha256
from pathlib import Path

from base_index import emoji_names, names, readings, sources, variants
from zh2hv.tables import DATA

INDEX = DATA / "lexicon" / "base.sqlite"
_INPUTS = ("base_index/*.py", "base_index/*.tsv", "zh2hv/pinyin.py", "lexicon/nearest_syllables.tsv")
_SCHEMA = """
    CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID;
    CREATE TABLE heads (head TEXT PRIMARY KEY, words TEXT, frequencies TEXT);
    CREATE TABLE words (word TEXT PRIMARY KEY, frequency INTEGER, tag TEXT, reading TEXT) WITHOUT ROWID;
    CREATE TABLE english (word TEXT PRIMARY KEY, phones TEXT) WITHOUT ROWID;
    CREATE TABLE emoji (emoji TEXT PRIMARY KEY, name TEXT) WITHOUT ROWID;
"""


def ensure_index() -> None:
    """Compile the index, unless it was compiled from these very inputs."""
    paths = sorted(path for pattern in _INPUTS for path in DATA.glob(pattern))
    fingerprint = sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
    if fingerprint == _stored_fingerprint():
        return
    draft = Path(f"{INDEX}.{os.getpid()}")
    try:
        with closing(sqlite3.connect(draft)) as database:
            _fill(database, fingerprint)
        draft.replace(INDEX)
    finally:
        draft.unlink(missing_ok=True)


def _stored_fingerprint() -> str | None:
    try:
        with closing(sqlite3.connect(f"{INDEX.absolute().as_uri()}?mode=ro", uri=True)) as database:
            return str(database.execute("SELECT value FROM facts WHERE name = 'fingerprint'").fetchone()[0])
    except sqlite3.Error:
        return None


def _fill(database: sqlite3.Connection, fingerprint: str) -> None:
    characters = readings.characters()
    phrases = readings.phrases(characters)
    listed = {word: (frequency, tag) for word, frequency, tag in sources.jieba_words()}
    forms = variants.simplified_forms(characters, sources.listed_characters("kmandarin_8105"))
    kept = variants.kept_words(listed.keys() | phrases.keys(), forms)
    reading_of = characters | phrases

    facts = {
        "fingerprint": fingerprint,
        "traditional": "".join(forms),
        "simplified": "".join(forms.values()),
        "kept": " ".join(kept),
        "names": json.dumps(names.name_characters(listed), ensure_ascii=False),
    }
    words = (
        (word, *listed.get(word, (0, "")), " ".join(reading_of.get(word, ())))
        for word in sorted(listed.keys() | reading_of.keys())
    )
    database.executescript(_SCHEMA)
    database.executemany("INSERT INTO facts VALUES (?, ?)", facts.items())
    database.executemany("INSERT INTO heads VALUES (?, ?, ?)", _heads(listed))
    database.executemany("INSERT INTO words VALUES (?, ?, ?, ?)", words)
    database.executemany("INSERT INTO english VALUES (?, ?)", sorted(sources.english_words()))
    database.executemany("INSERT INTO emoji VALUES (?, ?)", sorted(emoji_names.names().items()))
    database.commit()
    database.execute("VACUUM")


def _heads(listed: dict[str, tuple[int, str]]) -> Iterator[tuple[str, str, str]]:
    """Yield jieba's word table by first character. It wants a word's prefixes too, at frequency 0."""
    tables: dict[str, dict[str, int]] = defaultdict(dict)
    for word, (frequency, _) in listed.items():
        table = tables[word[0]]
        table[word] = frequency
        for end in range(1, len(word)):
            table.setdefault(word[:end], 0)
    for head, table in sorted(tables.items()):
        yield head, " ".join(table), " ".join(map(str, table.values()))


if __name__ == "__main__":
    ensure_index()
