"""Fitting a sparse linear model, and writing the file that zh2hv/lexicon/models.py reads."""

import json
import sqlite3
import zlib
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import closing
from typing import Any

import numpy as np
import torch
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from zh2hv.lexicon.models import FORMAT_VERSION
from zh2hv.tables import DATA


class Design:
    """A matrix that grows by rows of named features."""

    def __init__(self) -> None:
        self.columns: dict[Any, int] = {}
        self._indices: list[int] = []
        self._ends = [0]

    def add_row(self, features: Iterable[Hashable]) -> None:
        self._indices += [self.columns.setdefault(feature, len(self.columns)) for feature in features]
        self._ends.append(len(self._indices))

    def matrix(self) -> csr_matrix:
        return csr_matrix((np.ones(len(self._indices), np.float32), self._indices, self._ends))


def fit(matrix: csr_matrix, loss: Callable[[torch.Tensor], torch.Tensor], spread: Any, rounds: int) -> Any:
    """Return the weights that minimise the loss of the rows' scores, under a Gaussian prior."""

    def objective(standard: Any) -> tuple[float, Any]:
        scores = torch.tensor(matrix @ (standard * spread).astype(np.float32), requires_grad=True)
        total = loss(scores)
        (slopes,) = torch.autograd.grad(total, scores)
        return total.item() + standard @ standard / 2, matrix.T @ slopes.numpy() * spread + standard

    start = np.zeros(matrix.shape[1])
    options = {"maxiter": rounds, "maxcor": 5}
    return minimize(objective, start, jac=True, method="L-BFGS-B", options=options).x * spread


def write_model(name: str, tables: Mapping[str, Any]) -> None:
    path = DATA / "lexicon" / "models" / f"{name}.sqlite"
    draft = path.with_suffix(".draft")
    draft.unlink(missing_ok=True)
    with closing(sqlite3.connect(draft)) as database:
        database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        database.execute("CREATE TABLE tables (name TEXT PRIMARY KEY, content BLOB)")
        for table, content in sorted(tables.items()):
            text = json.dumps(content, ensure_ascii=False, separators=(",", ":"), sort_keys=True)
            database.execute("INSERT INTO tables VALUES (?, ?)", (table, zlib.compress(text.encode(), 9)))
        database.commit()
    draft.replace(path)
