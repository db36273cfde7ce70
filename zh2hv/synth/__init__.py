"""Scripts to sound. Nothing here sees text.

score      a parsed script to times, pitch, gain, voices and events
morae      kana as the nearest sounds that the cores have
core       what turns one phrase of a score into samples
builtin    the core that comes with zh2hv
neural     Kokoro-82M, from the extra of that name
"""
