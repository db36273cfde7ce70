"""What the phrase lists say of a character, given one neighbour. This reaches across word boundaries."""

from collections import Counter, defaultdict

from base_index import readings

Votes = dict[str, dict[str, tuple[str, str]]]  # By character and feature: the reading, and the kind of vote.


def dictionary_votes(characters: set[str]) -> Votes:
    phrases = readings.phrases(readings.characters())
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    votes: Votes = defaultdict(dict)
    for phrase, reading in phrases.items():
        for at, character in enumerate(phrase):
            if character not in characters:
                continue
            for feature, is_whole in _features(phrase, at):
                counts[character, feature][reading[at]] += 1
                if is_whole:
                    votes[character][feature] = reading[at], f"whole {len(phrase)}"
    for (character, feature), seen in counts.items():
        ((reading, count),) = seen.most_common(1)
        if len(feature) == 2 and count > 0.8 * seen.total():
            votes[character].setdefault(feature, (reading, f"part {min(count, 3)}"))
    return votes


def _features(phrase: str, at: int) -> list[tuple[str, bool]]:
    """Name a character's neighbours as the model does, and tell whether they make up the whole phrase."""
    before, after = phrase[:at], phrase[at + 1 :]
    near = [(f"<{before[-1]}", len(phrase) == 2)] if before else []
    near += [(f">{after[0]}", len(phrase) == 2)] if after else []
    return near + ([((">>", "<>", "<<")[at] + before + after, True)] if len(phrase) == 3 else [])
