"""What an import changed, a line each: + added, - removed, ~ altered."""

from collections.abc import Collection, Iterator, Mapping

from nwrcast.offices.model import Office


def changes(old: Office, new: Office) -> Iterator[str]:
    """A line for each difference in geography: "~ transmitter KIH30: gains Sonoma"."""
    names = old.counties | new.counties
    for county in sorted(new.counties.keys() - old.counties.keys()):
        yield f"+ county {county}: {names[county]}"
    yield from _entries("zone", old.zones, new.zones, names)
    yield from _entries("transmitter", _coverage(old), _coverage(new), names)
    for key in ("served_elsewhere", "other_zones"):
        if difference := _difference(getattr(old, key), getattr(new, key), names):
            yield f"~ {key}: {difference}"


def _coverage(office: Office) -> dict[str, tuple[str, ...]]:
    return {call: transmitter.counties for call, transmitter in office.transmitters.items()}


def _entries(
    noun: str,
    old: Mapping[str, Collection[str]],
    new: Mapping[str, Collection[str]],
    names: Mapping[str, str],
) -> Iterator[str]:
    for key in sorted(old.keys() | new.keys()):
        if key not in old:
            yield f"+ {noun} {key}: {_listed(new[key], names)}"
        elif key not in new:
            yield f"- {noun} {key}: no longer in {_listed(old[key], names)}"
        elif difference := _difference(old[key], new[key], names):
            yield f"~ {noun} {key}: {difference}"


def _difference(old: Collection[str], new: Collection[str], names: Mapping[str, str]) -> str:
    moves = {"gains": set(new).difference(old), "loses": set(old).difference(new)}
    return "; ".join(f"{verb} {_listed(codes, names)}" for verb, codes in moves.items() if codes)


def _listed(codes: Collection[str], names: Mapping[str, str]) -> str:
    return ", ".join(names.get(code, code) for code in sorted(codes))
