"""Text to utterances, with the server's defaults under a request's options."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from zh2hv import pipeline
from zh2hv.draft import Draft
from zh2hv.errors import InputError
from zh2hv.lexicon.words import character_readings
from zh2hv.server import limits, voices
from zh2hv.server.replies import RefusalError
from zh2hv.server.schemas import ReadingOptions
from zh2hv.settings import Settings
from zh2hv.user_lexicon import UserLexicon
from zh2hv.utterance import Syllable, Utterance, Word


class _Overlay(UserLexicon):
    """A request's entries, applied before the server's, which are not loaded again."""

    def __init__(self, entries: Mapping[str, str], under: UserLexicon | None) -> None:
        super().__init__(entries)
        self._under = under

    def rewrite(self, draft: Draft) -> None:
        super().rewrite(draft)
        if self._under:
            self._under.rewrite(draft)


class Reader:
    def __init__(self, lexicon_paths: Sequence[str] = (), voice: int | None = None) -> None:
        self._paths, self._voice = lexicon_paths, voice
        self._lexicon = UserLexicon(list(lexicon_paths)) if lexicon_paths else None

    def read(
        self, texts: Sequence[str], options: ReadingOptions, voice: str | None, speed: int | None
    ) -> list[Utterance]:
        settings = Settings(
            strict=options.strict,
            profile=options.profile,
            markup=options.markup,
            emoji=options.emoji,
            voice=self._voice_number(voice),
            speed=speed,
            volume=options.volume,
            lexicon=self._lexicon_with(options.lexicon, sum(map(len, texts))),
        )
        utterances = []
        for at, text in enumerate(texts):
            try:
                utterances.append(pipeline.run(text, settings))
            except InputError as error:
                raise InputError(f"text[{at}]: {error}" if len(texts) > 1 else str(error)) from None
        return utterances

    def in_detail(self, utterance: Utterance) -> dict[str, Any]:
        words = utterance.words
        return utterance.to_dict() | {
            "syllables": [self._syllable(syllable, word) for word in words for syllable in word.syllables],
            "words": [
                {"start": word.start, "end": word.end, "kind": word.kind, "text": word.text}
                for word in words
                if word.text
            ],
        }

    def _syllable(self, syllable: Syllable, word: Word) -> dict[str, Any]:
        source = word.source
        for path in self._paths:  # The server's folders are not a client's business.
            source = source.replace(path, Path(path).name)
        readings = character_readings(syllable.character[0]) if syllable.character else ()
        return syllable.to_dict() | {
            "character": syllable.character,
            "sandhi": syllable.sandhi,
            "kind": word.kind,
            "source": source,
            "readings": [reading for reading in readings if reading != syllable.citation],
        }

    def _voice_number(self, name: str | None) -> int | None:
        key = (name or "").strip().casefold()
        if key in ("", "default"):
            return self._voice
        if key not in voices.NUMBERS:
            raise RefusalError(400, "invalid_value", f"voice must be {voices.CHOICES}", "voice")
        return voices.NUMBERS[key]

    def _lexicon_with(self, entries: Mapping[str, str], text_length: int) -> UserLexicon | None:
        if not entries:
            return self._lexicon
        growth = max(len(reading) / max(len(word.strip()), 1) for word, reading in entries.items())
        if growth * text_length > limits.LEXICON_GROWTH:
            message = f"the lexicon could make the text longer than {limits.LEXICON_GROWTH:,} characters"
            raise RefusalError(400, "text_too_long", message, "lexicon")
        try:
            return _Overlay(entries, self._lexicon)
        except InputError as error:
            raise RefusalError(400, "invalid_value", str(error), "lexicon") from None
