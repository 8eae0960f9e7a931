"""A bulletin's heights, depths and distances as written phrases."""

from num2words import num2words

from nwrcast.bulletin.model import Actions, Forecast
from nwrcast.offices.model import Language
from nwrcast.script.lexicon import lexicon

_BOUNDS = {
    "en": ("{low} to {high}", "up to {high}", "{low} or more"),
    "es": ("{low} a {high}", "hasta {high}", "{low} o más"),
}
_HALF_A_MILE = {"en": "half a mile", "es": "media milla"}


def measure(amount: float, unit: str, language: Language) -> str:
    """As "2.3 feet" or "1 pie". The unit is a key of the lexicon's."""
    figure = _figure(amount)
    singular, plural = lexicon(language).units[unit]
    return f"{figure} {singular if figure == '1' else plural}"


def forecast_height(forecast: Forecast, language: Language) -> str | None:
    """As it follows "waves of": "1.4 to 2.6 feet", "up to 1 foot", "3 feet or more"."""
    between, at_most, at_least = _BOUNDS[language]
    low, high = forecast.low_feet, forecast.high_feet
    if not high:
        return at_least.format(low=measure(low, "ft", language)) if low else None
    top = measure(high, "ft", language)
    if not low:
        return at_most.format(high=top)
    return top if low == high else between.format(low=_figure(low), high=top)


def action_figures(actions: Actions, language: Language) -> dict[str, str | None]:
    """The figures of a bulletin's protective actions, each None where it gives none."""
    inland = None
    if miles := actions.inland_miles:
        inland = _HALF_A_MILE[language] if miles == 0.5 else measure(miles, "mi", language)
    feet = {"elevation": actions.elevation_feet, "boat_depth": actions.boat_depth_feet}
    return {
        "floor": _floor(actions.floor, language) if actions.floor else None,
        "inland": inland,
        **{key: measure(each, "ft", language) if each else None for key, each in feet.items()},
    }


def _floor(number: int, language: Language) -> str:
    ordinal = str(num2words(number, lang=language, to="ordinal"))
    # Before "piso", "primero" and "tercero" lose their ending.
    return ordinal.removesuffix("o") if ordinal.endswith("ero") else ordinal


def _figure(amount: float) -> str:
    return f"{amount:.2f}".rstrip("0").rstrip(".") if amount < 1 else f"{round(amount, 1):g}"
