"""Fuzz one target with atheris: python fuzz/run.py script|text|profiles|markup [libFuzzer's options]

It prints the first input that fails at each place, goes on, and exits with 1 if there was any.
"""

import os
import sys
import time
import traceback

import atheris

with atheris.instrument_imports(include=["zh2hv"]):
    from targets import TARGETS

    import zh2hv.markup.acapela
    import zh2hv.markup.chat
    import zh2hv.markup.phone
    import zh2hv.markup.ssml
    import zh2hv.markup.templates
    import zh2hv.pipeline  # noqa: F401

target = TARGETS[sys.argv[1]]
seconds = float(os.environ.get("FUZZ_SECONDS", "60"))
started, runs, places = time.process_time(), 0, set()


def try_one(data):
    global runs
    runs += 1
    try:
        target(data)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        if (place := (frames[-1].filename, frames[-1].lineno)) not in places:
            places.add(place)
            print(
                f"{target.__name__}({data!r})", "".join(traceback.format_exception(error, limit=-3)), sep="\n"
            )
    if time.process_time() - started > seconds:
        print(f"{target.__name__}: {runs} inputs, {len(places)} findings", flush=True)
        os._exit(bool(places))  # libFuzzer takes any other exit for a crash.


atheris.Setup([sys.argv[0], "-max_len=48", "-len_control=0", "-verbosity=0", *sys.argv[2:]], try_one)
atheris.Fuzz()
