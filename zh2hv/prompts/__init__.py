"""Telephone prompts: from a list to the files that Asterisk and FreeSWITCH play.

listing     a file to entries, through delimited or workbook, then headings and columns
reading     entries to prompts, or to all their faults
targets     where each switch wants its files
sounds      a prompt's audio, and what decides it
folder      what may be written, by the ledger of our own files
manifest    the prompts as CSV; page, as HTML
making      the whole job
"""

from zh2hv.prompts.making import Report, make_prompts
from zh2hv.prompts.reading import PromptsError

__all__ = ["PromptsError", "Report", "make_prompts"]
