"""A core's samples on their way to a listener. Sound passes through in blocks, so memory stays flat.

formats    what can be written, and at which rates
resample   to the rate asked for
limit      under full scale
encode     to the bytes of a file
ogg        the same bytes every time
timings    when each syllable and event comes, as JSON or SRT
programs   players, and someone's own synthesiser

Nothing is imported here, so that a run that writes text never pays for NumPy.
"""
