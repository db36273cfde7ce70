"""Users' own lexicons."""

import os
from collections.abc import Mapping, Sequence

from zh2hv.draft import Draft

Source = str | os.PathLike[str] | Mapping[str, str]


class UserLexicon:
    def __init__(self, sources: Source | Sequence[Source]) -> None:
        raise NotImplementedError

    def rewrite(self, draft: Draft) -> None:
        raise NotImplementedError
