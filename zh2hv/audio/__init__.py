"""A core's samples on their way to a listener. Sound passes through in blocks, so memory stays flat.

formats    what can be written, and at which rates
resample   to the rate asked for
telephone  a prompt's rate, level and margin
spool      set aside, for what needs the whole sound
margins    even silence at the ends
level      active speech to so many dBFS
limit      under full scale
encode     to the bytes of a file
g711       mu-law and A-law
ogg        the same bytes every time
timings    when each syllable and event comes, as JSON or SRT
programs   players, and someone's own synthesiser

Nothing is imported here, so that a run that writes text never pays for NumPy.
"""
