"""The facts that a text product and a CAP message state in the same words."""

from dataclasses import replace

from nwrcast.bulletin import actions, evidence, headlines, information, scope, waves
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Bulletin, Earthquake, Product


def completed(
    bulletin: Bulletin,
    words: str,
    quake: Earthquake | None,
    found: waves.Waves,
    code: str,
    home: str | None,
    margin: Margin,
) -> Bulletin:
    """The bulletin with its earthquake, its waves, and what its words conclude and advise.

    `code` is the product's AWIPS id, and `home` the one area that it serves, if it serves just one.
    """
    bulletin = replace(
        bulletin,
        earthquake=quake,
        arrivals=waves.plausible(found.arrivals, quake, bulletin.issued, margin),
        observations=tuple(dict.fromkeys(found.observations)),
        forecasts=tuple(dict.fromkeys(found.forecasts)),
        evidence=evidence.read(words, home, margin),
        imminent=evidence.is_imminent(words, margin),
        continues=headlines.continued(words),
        actions=actions.read(words, margin),
    )
    if bulletin.product is not Product.INFORMATION:
        return bulletin
    listed = tuple(zone for segment in bulletin.segments for zone in segment.zones)
    return replace(
        bulletin,
        no_threat=information.rules_out_danger(words),
        statement=information.read(words, listed or scope.served(code, home), margin),
    )
