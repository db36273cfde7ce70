"""Files and pipes: text in, as people save it, and bytes out, never half written."""

from zh2hv.files.reading import (
    decode,
    decode_lines,
    input_name,
    read_chunks,
    read_pieces,
    read_text,
    split_lines,
    split_runs,
)
from zh2hv.files.writing import STANDARD_OUTPUT, Output, open_output, write_together

__all__ = [
    "STANDARD_OUTPUT",
    "Output",
    "decode",
    "decode_lines",
    "input_name",
    "open_output",
    "read_chunks",
    "read_pieces",
    "read_text",
    "split_lines",
    "split_runs",
    "write_together",
]
