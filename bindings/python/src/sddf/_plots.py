"""A fit's charts. Each takes rows with the columns `observed_<name>` and `fitted_<name>`."""
import pandas as pd
from matplotlib import pyplot
from matplotlib.axes import Axes

POINTS = "#56b4e9"
LINE = "#003f6b"

# If the largest value is this many times the smallest, an even axis hides the small ones.
WIDEST_EVEN_RATIO = 20


def frontier(rows: pd.DataFrame, names: list[str], ax: Axes | None) -> Axes:
    up, across = names
    axes = scatter(rows[f"observed_{across}"], rows[f"observed_{up}"], ax)
    line = rows.sort_values([f"fitted_{across}", f"fitted_{up}"])
    axes.plot(line[f"fitted_{across}"], line[f"fitted_{up}"], color=LINE, label="frontier")
    return labelled(axes, across, up)


def against_frontier(rows: pd.DataFrame, name: str, ax: Axes | None) -> Axes:
    fitted = rows[f"fitted_{name}"]
    observed = rows[f"observed_{name}"]
    axes = scatter(fitted, observed, ax)
    least = min(fitted.min(), observed.min())
    most = max(fitted.max(), observed.max())
    axes.plot([least, most], [least, most], color=LINE, label="frontier")
    if least > 0 and most > WIDEST_EVEN_RATIO * least:
        axes.set(xscale="log", yscale="log")
    return labelled(axes, f"{name} on the frontier", f"observed {name}")


def scatter(across: "pd.Series[float]", up: "pd.Series[float]", ax: Axes | None) -> Axes:
    axes = pyplot.subplots()[1] if ax is None else ax
    axes.scatter(across, up, s=12, color=POINTS, label="observed")
    return axes


def labelled(axes: Axes, across: str, up: str) -> Axes:
    """A column's name is not read as mathematics, whatever dollar signs it holds."""
    axes.set_xlabel(across, parse_math=False)
    axes.set_ylabel(up, parse_math=False)
    axes.legend()
    return axes
