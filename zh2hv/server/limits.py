"""How much one request, and all of them together, may ask of the service."""

BODY_BYTES = 1_000_000
SPEECH_CHARACTERS = 4096  # As OpenAI's.
TEXT_CHARACTERS = 20_000  # Of all the texts of a conversion.
TEXTS = 1000
SCRIPT_CHARACTERS = 50_000
LEXICON_ENTRIES = 1000
LEXICON_GROWTH = 200_000  # Characters that a request's lexicon could turn its text into.
AUDIO_SECONDS = 3600
HELD_SAMPLES = 300 * 24_000  # Of audio that goes inside JSON, and so cannot stream.
JOBS = 64  # Running or waiting.
STALL_SECONDS = 60  # For a client to send its body, or to take the next piece of an answer.
