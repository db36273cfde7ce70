"""Yamaha's HV-Script format. It imports nothing else from zh2hv.

syllables   what HV#C can say
kana        what HV#G and HV#J can say
dialects    the headers, and the full-width marks
pace        lengths by speed
elements    the typed pieces of a script, and its faults
scanner     text to elements
checker     the rules that elements must keep
script      parse, write and check: start here
transcoding HV#G to HV#J and back

Nothing is imported here, so that the front end pays for the syllables alone.
"""
