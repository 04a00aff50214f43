"""The core's plots, drawn by matplotlib in one style."""

from __future__ import annotations

import io
import threading
from typing import Any, Callable

from ...core.i18n import number

# matplotlib's fonts are shared between threads.
_drawing = threading.Lock()


def render_png(draw: Callable[[Any], None], width: float, height: float, dpi: float) -> bytes:
    """A plot of a size in inches."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from matplotlib.ticker import FuncFormatter, ScalarFormatter

    with _drawing:
        figure = Figure((width, height), dpi, facecolor="white")
        canvas, axes = FigureCanvasAgg(figure), figure.add_subplot()
        draw(axes)
        for each in figure.axes:
            each.grid(color="#e6e6e6")
            each.set_axisbelow(True)
            each.tick_params(labelsize=7)
            for axis in (each.xaxis, each.yaxis):
                axis.label.set_size(8)
                if isinstance(axis.get_major_formatter(), ScalarFormatter):
                    axis.set_major_formatter(FuncFormatter(lambda value, _: number(round(value, 9), ".10g")))
        entries = [entry for each in figure.axes for entry in zip(*each.get_legend_handles_labels())]
        columns = min(max(int(15 * width) // (max((len(label) for _, label in entries), default=0) + 6), 2), 4)
        axes.legend(
            *zip(*entries), fontsize=7, frameon=False, ncol=columns, loc="lower left", bbox_to_anchor=(-0.1, 1.0)
        )
        figure.tight_layout(pad=0.6)
        image = io.BytesIO()
        canvas.print_png(image)
    return image.getvalue()
