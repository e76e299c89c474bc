"""DataFrames to the library's tables, and back. A ctypes structure keeps alive whatever it is given to point at."""
from collections.abc import Mapping
from ctypes import c_char_p, c_double
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._library import ORDERED, Column, ColumnType, Table

Data: TypeAlias = pd.DataFrame | NDArray[Any] | Mapping[str, Any]

# A longer integer, such as an id, would lose digits as a double, and so goes as text.
LONGEST_EXACT = 10**15


def as_frame(data: Data) -> pd.DataFrame:
    """An array's columns are named by their places from 0, unless it has fields."""
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, (np.ndarray, Mapping)):
        return pd.DataFrame(data)
    if hasattr(data, "get_columns"):
        return pd.DataFrame({column.name: from_polars(column) for column in data.get_columns()})
    if hasattr(data, "to_pandas"):
        return as_frame(data.to_pandas())
    raise TypeError(f"The data must be a DataFrame, a NumPy array or a dict of columns, not {type(data).__name__}.")


def from_polars(column: Any) -> Any:
    """polars' own conversion needs pyarrow. An enum's values have an order, as an ordered category's do."""
    if type(column.dtype).__name__ == "Enum":
        return pd.Categorical(column.to_list(), column.dtype.categories.to_list(), ordered=True)
    return column.to_numpy() if column.dtype.is_float() else pd.array(column.to_list())


def to_table(frame: pd.DataFrame) -> Table:
    """The named levels of the index are offered as columns too."""
    columns = [to_column(name, values) for name, values in frame.items()]
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    columns += [to_column(name, frame.index.get_level_values(name).to_series()) for name in levels]
    return Table(b"data", (Column * len(columns))(*columns), len(columns), len(frame))


def from_table(table: Table) -> pd.DataFrame:
    columns = table.columns[: table.column_count]
    return pd.DataFrame({column.name.decode(): from_column(column, table.row_count) for column in columns})


def encoded(text: object) -> bytes:
    """C's text ends at a zero byte, so one within it is spelt out."""
    return str(text).replace("\0", "\\0").encode(errors="backslashreplace")


def to_column(name: object, values: "pd.Series[Any]") -> Column:
    kind = type_of(values)
    levels: list[bytes] = []
    is_ordered = isinstance(values.dtype, pd.CategoricalDtype) and bool(values.dtype.ordered)
    if is_ordered:
        levels = [encoded(level) for level in values.cat.categories.astype(str)]
    if kind != ColumnType.TEXT:
        numbers = as_numbers(values)
    elif is_ordered:
        numbers = np.where(values.isna(), np.nan, values.cat.codes.to_numpy(dtype=np.float64))
    else:
        # An object such as a list cannot be hashed.
        hashable = values.map(str, na_action="ignore") if values.dtype == object else values
        codes, distinct = pd.factorize(hashable.array)
        levels = [encoded(level) for level in pd.Index(distinct).astype(str)]
        numbers = np.where(codes < 0, np.nan, codes)
    owned = (c_double * len(numbers)).from_buffer_copy(numbers.tobytes())
    return Column(encoded(name), owned, (c_char_p * len(levels))(*levels), len(levels), kind + ORDERED * is_ordered)


def type_of(values: "pd.Series[Any]") -> ColumnType:
    """A categorical column is what its categories are, and never its codes."""
    shown = values.dtype.categories if isinstance(values.dtype, pd.CategoricalDtype) else values
    match pd.api.types.infer_dtype(shown):
        case "floating" | "mixed-integer-float" | "decimal":
            return ColumnType.REAL
        case "integer" if not (np.abs(as_numbers(values)) >= LONGEST_EXACT).any():
            return ColumnType.WHOLE
        case "boolean":
            return ColumnType.FLAG
    return ColumnType.TEXT


def as_numbers(values: "pd.Series[Any]") -> NDArray[np.float64]:
    if isinstance(values.dtype, np.dtype) and values.dtype != object:
        return np.asarray(values, dtype=np.float64)
    return np.array(values.astype(object).where(values.notna(), np.nan), dtype=np.float64)


def from_column(column: Column, rows: int) -> Any:
    """A copy. Integers and flags with gaps are of pandas' nullable types."""
    numbers = np.ctypeslib.as_array(column.values, (rows,)).copy()
    if column.type == ColumnType.REAL:
        return numbers
    missing = np.isnan(numbers)
    whole = np.where(missing, -1, numbers).astype(np.int64)
    if column.type == ColumnType.WHOLE:
        return pd.arrays.IntegerArray(whole, missing) if missing.any() else whole
    if column.type == ColumnType.FLAG:
        return pd.arrays.BooleanArray(whole == 1, missing) if missing.any() else whole == 1
    levels = [level.decode() for level in column.levels[: column.level_count]]
    return np.array([*levels, None], dtype=object)[whole]
