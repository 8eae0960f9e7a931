"""Plan every product in a file for the offices that a command concerns."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from nwrcast import bulletin, offices
from nwrcast.bulletin import Bulletin, Product
from nwrcast.errors import NwrcastError, holds
from nwrcast.offices import Office
from nwrcast.plan import Plan, plan
from nwrcast.script.radio import check_transmitter

HELD = "Held: check the bulletin, and add --force if it should air."

Plans = list[tuple[Office, Plan]]


def held(planned: Plan) -> bool:
    return bool(holds(planned.doubts))


def read_all(names: Iterable[str]) -> list[tuple[str, Bulletin]]:
    """The products of some files, each with its file's name. A folder stands for its files."""
    products = []
    for name in names:
        inside = sorted(Path(name).iterdir()) if Path(name).is_dir() else None
        if inside == []:
            raise NwrcastError(f"{name} holds no bulletins.")
        for file in map(str, inside) if inside else [name]:
            try:
                products += [(file, each) for each in bulletin.parse(bulletin.read(file))]
            except NwrcastError as error:
                raise NwrcastError(
                    str(error) if file in str(error) else f"{file}: {error}"
                ) from None
    return products


def office_with(call_sign: str, office: str | None) -> str:
    """The office that was named, which must have the transmitter, or the shipped one that does."""
    if office:
        check_transmitter(offices.load(office), call_sign)
        return office
    for each in offices.shipped():
        if call_sign in each.transmitters:
            return each.id
    raise NwrcastError(f"No shipped office has a transmitter {call_sign}; give its --office.")


def plan_file(
    file: str, office: str | None, *, statements: bool, live_codes: bool = False
) -> Plans:
    products = bulletin.parse(bulletin.read(file))
    candidates = [offices.load(office)] if office else offices.shipped()
    plans: Plans = []
    for product in products:
        everywhere = [
            (each, plan(product, each, statements=statements, live_codes=live_codes))
            for each in candidates
        ]
        plans += everywhere if office else _touched(product, everywhere)
    return plans


def _touched(product: Bulletin, plans: Plans) -> Plans:
    """The offices with something to air, or else one that says why there are none."""
    touched = [(office, planned) for office, planned in plans if planned.messages]
    if touched and not any(segment.zones for segment in product.segments):
        return [(touched[0][0], Plan(reason="The statement names no zones, so it needs --office."))]
    if touched:
        # A zone that no profile knows may lie in a state whose offices have nothing else to air.
        office, first = touched[0]
        told = {doubt.text for _, planned in touched for doubt in planned.doubts}
        lost = [d for _, planned in plans for d in planned.doubts if d.text not in told]
        notes = tuple(replace(doubt, severity="note") for doubt in lost)
        return [(office, replace(first, doubts=first.doubts + notes)), *touched[1:]]
    office, first = plans[0]
    doubts = tuple(doubt for _, planned in plans for doubt in planned.doubts)
    nowhere = product.product in (Product.ALERT, Product.SPECIAL_WEATHER)
    reason = "The bulletin puts no office's zones under an alert." if nowhere else first.reason
    return [(office, Plan((), doubts, reason))]
