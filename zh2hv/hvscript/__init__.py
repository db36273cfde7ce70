"""Yamaha's HV-Script format. It imports nothing else from zh2hv.

syllables   what HV#C can say
elements    the typed pieces of a script, and its faults
scanner     text to elements
checker     the rules that elements must keep
script      parse, write and check: start here

Nothing is imported here, so that the front end pays for the syllables alone.
"""
