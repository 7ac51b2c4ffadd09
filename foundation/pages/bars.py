"""A bar chart by category, of power unless told otherwise. Each bar carries its figure, and it needs no script."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from foundation.pages import formats
from foundation.pages.parts import Part, Text

# Hollow, dashed and solid, so that colour is not the only signal. The last series is the solid one.
_STYLES = [
    {"fill": "#fff", "stroke": "#52636a", "dashes": "none"},
    {"fill": "#f7e6c4", "stroke": "#8a5a00", "dashes": "1,2"},
    {"fill": "#d5deef", "stroke": "#4a639c", "dashes": "5,3"},
    {"fill": "#0b6b75", "stroke": "#0b6b75", "dashes": "none"},
]
_PITCH = 16
# The rest of the width is for the longest bar's figure.
_LONGEST_PERCENT = 72


@dataclass(frozen=True)
class Category:
    """Whole watts for each series; None has no bar."""

    label: Any
    watts: Sequence[int | None]
    note: Any = ""


@dataclass(frozen=True)
class BarChart(Part):
    title: Text
    series: Sequence[Text]
    categories: Sequence[Category]
    _: KW_ONLY
    intro: Any = ""
    # How a value is written, for whole numbers other than watts.
    written: Callable[[Any], str] | None = None

    template_name = "pages/parts/bars.html"

    def __post_init__(self) -> None:
        if not 0 < len(self.series) <= len(_STYLES):
            raise ValueError(f"A bar chart has 1 to {len(_STYLES)} series.")
        if any(len(category.watts) != len(self.series) for category in self.categories):
            raise ValueError("Each category needs one value per series.")

    @property
    def height(self) -> int:
        return _PITCH * len(self.series)

    @property
    def styled(self) -> list[dict[str, Any]]:
        hollow = _STYLES[:1] if len(self.series) > 1 else []
        styles = [*hollow, *_STYLES[len(hollow) - len(self.series) :]]
        return [style | {"label": label} for style, label in zip(styles, self.series, strict=True)]

    def rows(self) -> Iterator[tuple[Category, list[dict[str, Any]]]]:
        largest = max([1, *(watts or 0 for category in self.categories for watts in category.watts)])
        styled, written = self.styled, self.written or formats.kw

        def bar(place: int, watts: int | None) -> dict[str, Any]:
            # As text, because a template would write a decimal comma.
            width = f"{max(watts or 0, 0) * _LONGEST_PERCENT / largest:.2f}%"
            return styled[place] | {"y": place * _PITCH + 2, "width": width, "figure": written(watts)}

        for category in self.categories:
            yield category, [bar(place, watts) for place, watts in enumerate(category.watts)]
