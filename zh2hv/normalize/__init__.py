"""Cutting text into spans and putting numbers and symbols into words.

`scan` walks the text once. At each place it asks the readers that `readers` lists for that character.
"""

from zh2hv.normalize.scan import normalize
from zh2hv.normalize.settled import is_settled

__all__ = ["is_settled", "normalize"]
