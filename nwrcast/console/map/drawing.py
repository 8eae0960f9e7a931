"""The map as inline SVG.

The console's content security policy allows no inline style, so all that is seen is set by
presentation attributes. What has no level takes the color of the page's text, light or dark.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from nwrcast.console.map.labels import NAME_SIZE, mark_place, name_places, text_width
from nwrcast.console.map.layout import WIDTH, Layout, Shape, lay_out
from nwrcast.console.map.outlines import Box, Point, outlines
from nwrcast.offices import Office
from nwrcast.phrases import Language, phrase


class _Look(NamedTuple):
    color: str  # as in console.css
    ink: str
    pattern: str  # path data for a tile 6 by 6, so that a level can be told without its color


_NONE = "none"
# Highest first: where the parts of a county differ, it shows the highest.
_LOOKS = {
    "warning": _Look("#c0161f", "#fff", "M0,0L6,6M6,0L0,6"),
    "advisory": _Look("#f28a1a", "#1b1000", "M0,6L6,0M-1,1L1,-1M5,7L7,5"),
    "watch": _Look("#f4cd2a", "#1b1500", "M2.6,2.6h.8v.8h-.8Z"),
    "cancellation": _Look("#4d5d70", "#fff", "M0,3H6"),
    "test": _Look("#6a3fb5", "#fff", "M3,0V6"),
}
_LEVELS = (*_LOOKS, _NONE)
_KEY_SIZE = 13


@dataclass(frozen=True)
class CountyMap:
    """A drawn map, and what it could not show."""

    markup: Markup  # a <figure> with the map and its legend; empty if no county has an outline
    unmapped: tuple[str, ...]  # the codes that have no outline, for the page to list


def draw(
    office: Office,
    levels: Mapping[str, str],
    unreached: Collection[str],
    language: Language,
    prefix: str,
) -> CountyMap:
    """Draw the office's counties, and any others that `levels` or `unreached` names.

    `levels` maps a SAME code to "warning", "advisory", "watch", "cancellation", "test" or "none",
    and a county that it leaves out has none. `unreached` has those that no transmitter reaches.
    `prefix` begins every id, and must differ between the maps on one page.
    """
    by_county = dict.fromkeys([*office.counties, *map(_whole, unreached)], _NONE)
    for code, level in levels.items():
        if level not in _LEVELS:
            raise ValueError(f"A map's level is one of {', '.join(_LEVELS)}, not {level!r}.")
        county = _whole(code)
        by_county[county] = min(level, by_county.get(county, _NONE), key=_LEVELS.index)

    drawn = {code: level for code, level in by_county.items() if code in outlines()}
    unmapped = tuple(sorted(by_county.keys() - drawn.keys()))
    if not drawn:
        return CountyMap(Markup(), unmapped)
    marked = drawn.keys() & set(map(_whole, unreached))
    return CountyMap(_Painter(office, drawn, marked, language, prefix).figure(), unmapped)


def _whole(code: str) -> str:
    """The county of which a code may name a part: "406097" gives "006097"."""
    return f"0{code[1:]}"


@dataclass(frozen=True)
class _Painter:
    office: Office
    levels: dict[str, str]
    unreached: set[str]
    language: Language
    prefix: str

    def figure(self) -> Markup:
        layout = lay_out(frozenset(self.levels))
        credit = _tag("small", phrase("map.credit").say(self.language))
        caption = _tag("figcaption", _tag("div", *self._legend()), credit)
        return _tag("figure", self._map(layout), caption, class_="map")

    def _map(self, layout: Layout) -> Markup:
        title = phrase("map.title", office=self.office.name).say(self.language)
        land = _tag("path", d=layout.surroundings, fill="currentColor", fill_opacity=0.06)
        marks = [_mark(mark_place(each)) for each in layout.shapes if each.code in self.unreached]
        names = {code: self._name(code) for code in self.levels}
        labels = [
            _label(names[code], at)
            for code, at in name_places(layout, names, self.unreached).items()
        ]
        # Each county's title already says what these show.
        notes = _tag("g", *marks, *labels, aria_hidden="true", pointer_events="none")
        return _tag(
            "svg",
            _tag("title", title, id=f"{self.prefix}-title"),
            _tag("defs", *(self._pattern(level) for level in self._shown() if level != _NONE)),
            land,
            *map(_frame, layout.panels),
            *map(self._county, layout.shapes),
            notes,
            viewBox=f"0 0 {WIDTH} {layout.height}",
            width="100%",
            role="group",
            aria_labelledby=f"{self.prefix}-title",
            fill_rule="evenodd",
            stroke_linejoin="round",
        )

    def _shown(self) -> list[str]:
        return [level for level in _LEVELS if level in self.levels.values()]

    def _pattern(self, level: str) -> Markup:
        look = _LOOKS[level]
        return _tag(
            "pattern",
            _tag("rect", width=6, height=6, fill=look.color),
            _tag("path", d=look.pattern, fill="none", stroke=look.ink, stroke_width=0.7),
            id=f"{self.prefix}-{level}",
            width=6,
            height=6,
            patternUnits="userSpaceOnUse",
        )

    def _paint(self, level: str) -> dict[str, object]:
        edge = {"stroke": "currentColor", "stroke_width": 0.55}
        if level == _NONE:
            return edge | {"fill": "currentColor", "fill_opacity": 0.14, "stroke_opacity": 0.5}
        return edge | {"fill": f"url(#{self.prefix}-{level})"}

    def _name(self, code: str) -> str:
        return self.office.counties.get(code, code)

    def _county(self, shape: Shape) -> Markup:
        level = self.levels[shape.code]
        title = phrase("map.county", name=self._name(shape.code), level=phrase(f"map.is_{level}"))
        if shape.code in self.unreached:
            title = phrase("map.county_unreached", county=title)
        return _tag(
            "path",
            _tag("title", title.say(self.language)),
            d=shape.path,
            role="img",
            data_county=shape.code,
            data_level=level,
            **self._paint(level),
        )

    def _legend(self) -> list[Markup]:
        keys = []
        for level in self._shown():
            swatch = _tag("rect", x=1, y=3, width=20, height=16, **self._paint(level))
            keys.append(_key(swatch, phrase(f"map.is_{level}").say(self.language)))
        if self.unreached:
            swatch = _mark(Box(4, 4, 18, 18))
            keys.append(_key(swatch, phrase("map.unreached").say(self.language)))
        return keys


def _mark(place: Box) -> Markup:
    """A cross in a white disk: no transmitter reaches here."""
    return _tag(
        "g",
        _tag("circle", r=4, fill="#fff"),
        _tag("path", d="M-2,-2L2,2M2,-2L-2,2", stroke_width=1.3),
        transform="translate({:.1f} {:.1f}) scale({:.2f})".format(*place.center, place.width / 8),
        stroke="#000",
        stroke_width=0.7,
    )


def _label(name: str, at: Point) -> Markup:
    """Dark letters in a white halo, which can be read over any level and on any page."""
    return _tag(
        "text",
        name,
        x=round(at[0], 1),
        y=round(at[1], 1),
        font_size=NAME_SIZE,
        text_anchor="middle",
        dominant_baseline="central",
        fill="#16222e",
        stroke="#fff",
        stroke_width=3,
        paint_order="stroke",
    )


def _frame(panel: Box) -> Markup:
    outline = f"M{panel.x0:.1f},{panel.y0:.1f}H{panel.x1:.1f}V{panel.y1:.1f}H{panel.x0:.1f}Z"
    return _tag("path", d=outline, fill="none", stroke="currentColor", stroke_opacity=0.25)


def _key(swatch: Markup, words: str) -> Markup:
    """One entry of the legend. As a picture of its own it keeps its size, and wraps like a word."""
    words = words[0].upper() + words[1:]
    text = _tag("text", words, x=27, y=16, font_size=_KEY_SIZE, fill="currentColor")
    width = round(text_width(words, _KEY_SIZE)) + 42
    return _tag("svg", swatch, text, width=width, height=22, role="img", aria_label=words)


def _tag(name: str, /, *children: str, **attributes: object) -> Markup:
    """An element, with its text and values escaped. `fill_rule` is written `fill-rule`."""
    written = Markup()
    for key, value in attributes.items():
        written += Markup(' {}="{}"').format(key.rstrip("_").replace("_", "-"), value)
    return Markup("<{0}{1}>{2}</{0}>").format(name, written, Markup().join(children))
