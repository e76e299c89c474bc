"""The commands that give tables and a report."""
import html
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from ._call import Answer, Call, Watcher, write_into
from ._tables import Data, as_frame

Name: TypeAlias = str | int
Names: TypeAlias = Name | Sequence[Name]
FilePath: TypeAlias = str | os.PathLike[str]


class Result:
    """A command's tables, each an attribute under its file's name: marginal-costs.csv is `marginal_costs`.

    A table with a line for each row of the data has the data's index.
    """

    def __init__(self, answer: Answer, data: pd.DataFrame | None) -> None:
        self._answer = answer
        self.tables: dict[str, pd.DataFrame] = {name: indexed(table, data) for name, table in answer.tables.items()}
        self.warnings: list[str] = answer.warnings
        self.converged: bool = not answer.failure

    def report(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """Writes the report: to a path that ends in .html the page alone, and to a folder its charts and LaTeX too.

        In a folder, a file that sddf did not write or that has been changed raises `ValueError`, unless `overwrite`.
        """
        target = Path(path)
        files = self._report_files()
        if target.suffix.lower() in (".html", ".htm"):
            return write_whole(target, files["report.html"])
        write_into(target, "report", files, overwrite)
        return target / "report.html"

    def _report_files(self) -> dict[str, bytes]:
        return self._answer.files

    def __getattr__(self, name: str) -> pd.DataFrame:
        # An object that is being unpickled has no tables yet.
        tables: dict[str, pd.DataFrame] = vars(self).get("tables", {})
        if name not in tables:
            raise AttributeError(f"There is no table '{name}'. The tables are: {', '.join(tables)}.")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        parts = [self._answer.failure, self._answer.text.strip(), f"Tables: {', '.join(self.tables)}."]
        return "\n\n".join(part for part in parts if part)

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{html.escape(repr(self))}</pre>'


def directions(
    data: Data,
    *,
    cost: Name | None = None,
    inputs: Names | None = None,
    outputs: Names,
    threads: int | None = None,
    progress: Watcher | None = None,
    **options: object,
) -> Result:
    """Scores many directions, in the tables `directions` and `direction_bands`."""
    return run("directions", data, dict(options, cost=cost, inputs=inputs, outputs=outputs), threads, progress)


def productivity(
    data: Data,
    *,
    id: Name,
    by: Name,
    inputs: Names,
    outputs: Names,
    threads: int | None = None,
    progress: Watcher | None = None,
    **options: object,
) -> Result:
    """Each producer's change in productivity from period to period, in the tables `productivity` and `periods`."""
    return run("productivity", data, dict(options, id=id, by=by, inputs=inputs, outputs=outputs), threads, progress)


def simulate(
    experiments: str | Sequence[str] | Sequence[Mapping[str, object]],
    *,
    threads: int | None = None,
    progress: Watcher | None = None,
    **options: object,
) -> Result:
    """Monte Carlo experiments, into the table `results`: the paper's by name, or your own as a job file lists them."""
    return run("simulate", None, dict(options, experiments=experiments), threads, progress)


def sample() -> pd.DataFrame:
    """A synthetic panel of hospitals in three years. No real hospital is described."""
    return Call("sample", {}).run().tables["synthetic_sample"]


def run(
    command: str, data: Data | None, options: dict[str, object], threads: int | None, progress: Watcher | None
) -> Result:
    frame = None if data is None else as_frame(data)
    answer = Call(command, options, frame, threads=threads, with_report=True).run(progress)
    answer.warn()
    return Result(answer, frame)


def indexed(table: pd.DataFrame, data: pd.DataFrame | None) -> pd.DataFrame:
    """The column `row` counts the data's rows from 1."""
    if data is not None and "row" in table:
        table.index = data.index.take(table["row"].to_numpy(dtype=int) - 1)
    return table


def write_whole(path: Path, content: bytes) -> Path:
    """A file takes its name only once it is written, so a failure leaves an earlier one as it was."""
    path.parent.mkdir(parents=True, exist_ok=True)
    staged = path.with_name(f".sddf-{os.urandom(6).hex()}.tmp")
    try:
        staged.write_bytes(content)
        staged.replace(path)
    finally:
        staged.unlink(missing_ok=True)
    return path
