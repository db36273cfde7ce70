"""zh2hv serve: the HTTP service and its page."""

import os
import re
from argparse import ArgumentTypeError, Namespace

from zh2hv.cli import console, sound
from zh2hv.cli.arguments import Parser, UsageError
from zh2hv.extras import require

_KEY_VARIABLE = "ZH2HV_API_KEY"
_DESCRIPTION = """Serve OpenAI's speech endpoint, conversion and rendering over HTTP,
with a page to see and hear a reading."""
_EXAMPLES = f"""examples:
  zh2hv serve
  zh2hv serve --voice K1 --lexicon names.tsv --cors https://chat.example.com
  {_KEY_VARIABLE}=secret zh2hv serve --host 0.0.0.0 --port 8080"""


def build_parser() -> Parser:
    parser = Parser("zh2hv serve", "zh2hv serve [OPTIONS]", _DESCRIPTION, _EXAMPLES)
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    add("--port", metavar="N", type=_port, default=8000, help="0 picks a free one (default: 8000)")
    add("--api-key", metavar="KEY", help=f"ask clients for this key; {_KEY_VARIABLE} keeps it out of ps")
    add("--cors", metavar="ORIGIN", type=_origin, action="append", help="let its pages call; may be repeated")
    add("--lexicon", metavar="FILE", action="append", help="your own readings; may be repeated")
    add("--voice", metavar="K0..K15", help="the voice for a request that names none")
    sound.add_core_options(add)
    return parser


def run(options: Namespace) -> int:
    if options.words:
        raise UsageError(f"serve takes options alone, not {options.words[0]}")
    sound.check_core_options(options)
    key = _key(options)
    require("server", "zh2hv serve", "fastapi", "uvicorn")
    from zh2hv.server import running, voices
    from zh2hv.server.access import Access, is_loopback
    from zh2hv.server.app import build_app
    from zh2hv.server.reading import Reader

    voice = None if options.voice is None else voices.NUMBERS.get(options.voice.casefold())
    if voice is None and options.voice is not None:
        raise UsageError(f"--voice must be {voices.CHOICES}")
    reader, core = Reader(options.lexicon or (), voice), sound.chosen_core(options)
    with running.listen(options.host, options.port) as listener:
        host, port = listener.getsockname()[:2]
        access = Access(key, tuple(options.cors or ()), is_loopback(host))
        app = build_app(reader, core, access)
        running.warm_up(reader, core)
        server = running.server_for(app)
        if not access.is_local and key is None:
            console.tell(
                f"warning: anyone who can reach this machine can use the server; set {_KEY_VARIABLE}"
            )
        console.tell(f"listening on http://{f'[{host}]' if ':' in host else host}:{port}")
        server.run([listener])
    return 0


def _key(options: Namespace) -> str | None:
    key: str | None = os.environ.get(_KEY_VARIABLE) if options.api_key is None else options.api_key
    if key is not None and not key.strip():  # Most likely a shell variable that was not set.
        raise UsageError(f"the API key is empty; give one, or leave out --api-key and {_KEY_VARIABLE}")
    return key and key.strip()


def _port(word: str) -> int:
    if not re.fullmatch(r"[0-9]{1,5}", word) or int(word) > 65535:
        raise ArgumentTypeError(f"must be from 0 to 65535, not {word}")
    return int(word)


def _origin(word: str) -> str:
    if not re.fullmatch(r"\*|[A-Za-z][-+.A-Za-z0-9]*://[^/\s*]*/?", word):
        raise ArgumentTypeError(f"must be * or an origin such as https://chat.example.com, not {word}")
    return re.sub(r"(?<!/)/$", "", word.lower())
