"""One frontier: fitted, saved, opened and used."""
import dataclasses
import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import pandas as pd

from ._call import Answer, Call, Watcher, write_into
from ._results import FilePath, Names, Result, indexed, write_whole
from ._tables import Data, as_frame

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Mergers: TypeAlias = Sequence[str | int] | Sequence[Sequence[str | int]]


class Model:
    """A frontier, as model.json holds it. It comes from `load`, or from the `models` of a fit or a study."""

    def __init__(self, content: bytes) -> None:
        self._content = content

    def predict(self, data: Data, *, threads: int | None = None, **options: object) -> pd.DataFrame:
        """Each row's distance to the frontier, with its `cost` or its `output`, and their slopes.

        For a what-if, give the outputs alone or the inputs alone. A row with a missing value is left out.
        """
        frame = as_frame(data)
        answer = Call("predict", options, frame, self._content, threads=threads).run()
        answer.warn()
        return indexed(answer.tables["predictions"], frame)

    def merge(self, data: Data, units: Mergers, **options: object) -> pd.DataFrame:
        """What merging some rows' producers would save, split into learning, harmony and size.

        `units` lists the ids of one merger, or is a list of such lists. Without `id` they are row numbers, from 1.
        """
        is_one = all(isinstance(unit, str) or not isinstance(unit, Iterable) for unit in units)
        answer = Call("merge", dict(options, units=[units] if is_one else units), as_frame(data), self._content).run()
        answer.warn()
        return answer.tables["mergers"]

    def save(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """Writes a file for `load` and `sddf predict`. In a folder that exists, it is model.json.

        There, one that sddf did not write or that has been changed raises `ValueError`, unless `overwrite`.
        """
        if not Path(path).is_dir():
            return write_whole(Path(path), self._content)
        write_into(Path(path), "model", {"model.json": self._content}, overwrite)
        return model_file(path)

    def __repr__(self) -> str:
        return Call("model", {}, model=self._content).run().text.strip()


class Fit(Result):
    """A fitted frontier, or with `by` or a list of `tau` one for each.

    `summary` is the command's summary.json, with the certificate. `observations` has each fitted row's residual,
    fitted values and slopes. `models` are in the order of the summary's `periods` or `taus`.
    """

    def __init__(self, answer: Answer, call: Call) -> None:
        super().__init__(answer, call.data)
        self._call = call
        self.summary: dict[str, Any] = json.loads(answer.files["summary.json"])
        self.models: list[Model] = [Model(answer.files[each.get("model", "model.json")]) for each in self._summaries()]

    def predict(self, data: Data, *, threads: int | None = None, **options: object) -> pd.DataFrame:
        """See `Model.predict`."""
        return self._only_model().predict(data, threads=threads, **options)

    def merge(self, data: Data, units: Mergers, **options: object) -> pd.DataFrame:
        """See `Model.merge`."""
        return self._only_model().merge(data, units, **options)

    def save(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """See `Model.save`."""
        return self._only_model().save(path, overwrite=overwrite)

    def plot(self, column: str | None = None, ax: "Axes | None" = None) -> "Axes":
        """Draws a column against its values on the frontier: by default the first that the direction moves.

        One frontier of two variables is drawn itself, unless a column is named. This needs matplotlib.
        """
        from . import _plots

        direction: dict[str, float] = self._summaries()[-1]["direction"]
        if column is not None and column not in direction:
            raise ValueError(f"There is no variable '{column}'. The variables are: {', '.join(direction)}.")
        rows = self.observations.reset_index(drop=True).merge(self.observed.reset_index(drop=True))
        if column is None and len(direction) == 2 and len(self.models) == 1 and not self.summary["coefficients"]:
            return _plots.frontier(rows, list(direction), ax)
        moved = next(name for name, component in direction.items() if component)
        return _plots.against_frontier(rows, moved if column is None else column, ax)

    def _report_files(self) -> dict[str, bytes]:
        """A report takes longer than most fits, so the fit is done again when one is wanted."""
        return dataclasses.replace(self._call, with_report=True).run().files

    def _summaries(self) -> list[dict[str, Any]]:
        return self.summary.get("periods") or self.summary.get("taus") or [self.summary]

    def _only_model(self) -> Model:
        if len(self.models) > 1:
            raise ValueError(f"These are {len(self.models)} fits. Choose one, as in .models[0].")
        return self.models[0]


def fit(
    data: Data,
    *,
    outputs: Names,
    inputs: Names = (),
    threads: int | None = None,
    progress: Watcher | None = None,
    **options: object,
) -> Fit:
    """Fits a frontier. For a cost function the default is the proportional estimator, and otherwise CNLS-d.

    The options are those of `sddf fit`, with underscores: `noise="proportional"`, `direction={"cost": 1}`.
    `progress` is called with the share done. Bad input raises `ValueError`.
    """
    call = Call("fit", dict(options, inputs=inputs, outputs=outputs), as_frame(data).copy(), threads=threads)
    answer = call.run(progress)
    answer.warn()
    return Fit(answer, call)


def load(path: FilePath) -> Model:
    """Opens a model.json of any release, or the one in a folder."""
    file = model_file(path)
    content = file.read_bytes()
    Call("model", {}, model=content, model_name=str(file)).run()
    return Model(content)


def model_file(path: FilePath) -> Path:
    return Path(path) / "model.json" if Path(path).is_dir() else Path(path)
