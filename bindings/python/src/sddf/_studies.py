"""A study, with the function that it recommends."""
from pathlib import Path

import pandas as pd

from ._call import Answer, Call, Watcher
from ._fits import Fit, Mergers, Model
from ._results import FilePath, Name, Names, Result
from ._tables import Data, as_frame


class Study(Result):
    """A study's tables, and in `models` the recommended function of each period, the latest last."""

    def __init__(self, answer: Answer, data: pd.DataFrame) -> None:
        super().__init__(answer, data)
        periods = sum(name.startswith("models/") for name in answer.files)
        files = [f"models/{place + 1}.json" for place in range(periods)] or ["model.json"]
        self.models: list[Model] = [Model(answer.files[name]) for name in files]

    def predict(self, data: Data, *, threads: int | None = None, **options: object) -> pd.DataFrame:
        """By the latest period's function. See `Model.predict`."""
        return self.models[-1].predict(data, threads=threads, **options)

    def merge(self, data: Data, units: Mergers, **options: object) -> pd.DataFrame:
        """By the latest period's function. See `Model.merge`."""
        return self.models[-1].merge(data, units, **options)

    def save(self, path: FilePath, *, overwrite: bool = False) -> Path:
        """Saves the latest period's function. See `Model.save`."""
        return self.models[-1].save(path, overwrite=overwrite)

    def _report_files(self) -> dict[str, bytes]:
        return {name: content for name, content in self._answer.files.items() if not name.endswith(".json")}


def study(
    data: Data,
    *,
    cost: Name | None = None,
    inputs: Names | None = None,
    outputs: Names,
    by: Name | None = None,
    threads: int | None = None,
    progress: Watcher | None = None,
    **options: object,
) -> Study:
    """Cross-validated cost functions for each value of `by`, with marginal costs and the most productive scale size.

    Several `inputs` may take the place of `cost`. Among the tables are `scores`, `mpss`, `units`, and `marginal_costs`
    or `marginal_products`. `progress` is called with the share done.
    """
    frame = as_frame(data)
    options = dict(options, cost=cost, inputs=inputs, outputs=outputs, by=by)
    call = Call("study", options, frame, threads=threads, with_report=True)
    answer = call.run(progress)
    answer.warn()
    return Study(answer, frame)


def merge(model: Model | Fit | Study, data: Data, units: Mergers, **options: object) -> pd.DataFrame:
    """See `Model.merge`."""
    return model.merge(data, units, **options)
