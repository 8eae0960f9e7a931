"""An office's profile. The field names are the TOML keys."""

from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from msgspec import Meta, Struct, field

from nwrcast.offices.marine import MARINE_AREAS
from nwrcast.offices.places import place_key, region_key
from nwrcast.phrases import Language as Language

FORMAT = 1

# A description completes "must be ..." in the message for a wrong value.
OfficeId = Annotated[str, Meta(pattern=r"^[A-Z]{3}\Z", description="three capital letters")]
Icao = Annotated[str, Meta(pattern=r"^[A-Z]{4}\Z", description="four capital letters")]
ZoneCode = Annotated[str, Meta(pattern=r"^[A-Z]{2}Z[0-9]{3}\Z", description='a zone like "PRZ001"')]
CountyCode = Annotated[
    str, Meta(pattern=r"^0[0-9]{5}\Z", description='a whole county\'s SAME code like "072127"')
]
PartCountyCode = Annotated[
    str, Meta(pattern=r"^[1-9][0-9]{5}\Z", description='a part-county SAME code like "406097"')
]
CallSign = Annotated[  # it goes into the names of files
    str,
    Meta(
        pattern=r"^[A-Z0-9][A-Z0-9-]{0,15}\Z",
        description="a call sign of up to 16 capital letters, digits and hyphens",
    ),
]
Words = Annotated[str, Meta(pattern=r"\S", description="words in quotes")]
Decibels = Annotated[float, Meta(ge=-40, le=0, description="a level from -40 to 0 dBFS")]
Sender = Annotated[
    str,
    Meta(
        pattern=r"^(?!.*NWS)[A-Z0-9][A-Z0-9/]{0,7}\Z",
        description="up to 8 capital letters, digits and slashes, without NWS",
    ),
]
IdMinutes = Annotated[int, Meta(ge=1, le=60, description="a whole number from 1 to 60")]
VoiceSeconds = Annotated[float, Meta(ge=30, le=120, description="from 30 to 120 seconds")]
CrsNode = Annotated[
    str, Meta(pattern=r"^[A-Z0-9]{3}\Z", description="three capital letters or digits")
]
CrsSite = Annotated[
    str, Meta(pattern=r"^[A-Z0-9]{2,3}\Z", description="two or three capital letters or digits")
]
CrsNumber = Annotated[int, Meta(ge=1, le=999, description="a whole number from 1 to 999")]


class Table(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A table of a profile, in which a key that we do not know is an error."""


class Name(Table, frozen=True):
    """A spoken name that can follow "coastal areas of" and "las áreas costeras de"."""

    en: Words
    es: Words


class Part(Table, frozen=True):
    """A stretch of coast that no breakpoint divides, with its zones old and new."""

    name: Name
    zones: tuple[ZoneCode, ...]
    neighbour: bool = False  # another office's coast, which our transmitters reach


class Site(Table, frozen=True):
    """A place for which bulletins give arrival times or observed heights."""

    name: Words  # as it is written in a script: "Mayagüez"
    region: Words
    zone: ZoneCode
    aliases: tuple[str, ...] = ()
    town: bool = True  # false for a beach, a cape or an empty island, which are told after towns
    island: str | None = None  # said after its name: "Christiansted, St. Croix"
    county: CountyCode | None = None  # where its zone holds several
    time_zone: str | None = None  # where it is not the office's


class Levels(Table, frozen=True):
    """Peak levels in dBFS. The defaults are those of NWS's Broadcast Message Handler."""

    voice: Decibels = -4.0
    tone: Decibels = -8.6
    same: Decibels = -13.2


class Transmitter(Table, frozen=True):
    """A transmitter, and the counties whose radios it wakes."""

    name: Words
    counties: tuple[CountyCode, ...]  # as NWS lists them; an import rewrites these
    marine_zones: tuple[ZoneCode, ...] = ()  # those whose SAME codes its headers carry
    levels: Levels = field(default_factory=Levels)
    also_reaches: tuple[CountyCode, ...] = ()  # known locally to hear it; an import keeps these
    languages: tuple[Language, ...] = ()  # where they are not the office's
    time_zone: str | None = None  # the same

    @property
    def served(self) -> frozenset[str]:
        """Every county for which it airs alerts, and whose code its headers carry."""
        return frozenset(self.counties + self.also_reaches)


class Private(Table, frozen=True):
    """A station that relays an office's alerts, and is not the National Weather Service."""

    sender: Sender
    name: str | None = None  # of whoever runs it, for the station id: "Rincón Marina"
    originator: Literal["EAS", "CIV"] = "EAS"  # an EAS participant, or a civil authority


class Policy(Table, frozen=True):
    """The choices that differ from one office or region to the next."""

    advisory_code: Literal["none", "TSW", "TSA", "CEM", "CFW"] = "none"
    cancellation_code: Literal["none", "TSW", "TSA", "CEM", "CFW", "SPS"] = "none"
    max_voice_seconds: VoiceSeconds = 100
    statewide: bool = False  # past 31 locations, one code for the state and no second header
    part_counties: dict[ZoneCode, tuple[PartCountyCode, ...]] = field(default_factory=dict)
    evacuation: bool = False  # may send EVI after extreme shaking, as Eureka does
    auto_release: bool = False  # a station airs what has no hold without waiting for a person
    alerts_only: bool = False  # an idle station is silent: no station id, no routine items
    station_id_minutes: IdMinutes = 10


class Voice(Table, frozen=True):
    """The voice for each language, and how its sound is shaped for the transmitter."""

    en: str = "hibari"
    es: str = "auto"  # none was chosen, so the best that is installed speaks
    conditioning: Literal["radio", "flat", "none"] = "radio"


class Crs(Table, frozen=True):
    """How the office's CRS/BMH handler knows our files. A product id is node, event code, site."""

    node: CrsNode | None = None  # the office's id, unless it is given
    site_en: CrsSite = "ENG"
    site_es: CrsSite = "SPA"
    # All products share the handler's replacement numbers, so no other may use these.
    first_number: CrsNumber = 700
    last_number: CrsNumber = 999


class Office(Table, frozen=True):
    """A whole profile. docs/offices.md describes each key."""

    format: int
    id: OfficeId
    name: Words  # as in "the National Weather Service in San Juan"
    icao: Icao
    time_zone: str
    coast: Name  # all the parts that are not a neighbor's
    parts: tuple[Part, ...]
    counties: dict[CountyCode, Words]  # its own, and those that its transmitters serve
    zones: dict[ZoneCode, tuple[CountyCode, ...]]  # every zone of those counties, old and new
    transmitters: dict[CallSign, Transmitter]
    languages: tuple[Language, ...] = ("en",)  # in the order in which they air
    other_zones: tuple[ZoneCode, ...] = ()  # coastal zones of its states that lie elsewhere
    served_elsewhere: tuple[CountyCode, ...] = ()  # reached by other offices' transmitters alone
    sites: tuple[Site, ...] = ()
    regions: tuple[str, ...] = ()  # wholly ours, so any site in one is ours: "Puerto Rico"
    policy: Policy = field(default_factory=Policy)
    voice: Voice = field(default_factory=Voice)
    lexicon: dict[Language, dict[Words, str]] = field(default_factory=dict)  # written: spoken
    templates: str | None = None  # a folder holding templates_en/ and templates_es/ overrides
    private: Private | None = None
    crs: Crs = field(default_factory=Crs)

    @property
    def tz(self) -> ZoneInfo:
        """The office's time zone."""
        return ZoneInfo(self.time_zone)

    @property
    def sender(self) -> str:
        """The sender field of its SAME headers."""
        return self.private.sender.ljust(8) if self.private else f"{self.icao}/NWS"

    @property
    def originator(self) -> str:
        """The originator code of its SAME headers. WXR is the National Weather Service's alone."""
        return self.private.originator if self.private else "WXR"

    @property
    def served(self) -> frozenset[str]:
        """The counties that its transmitters serve between them."""
        return frozenset().union(*(each.served for each in self.transmitters.values()))

    @property
    def all_languages(self) -> tuple[Language, ...]:
        """Every language that one of its transmitters airs."""
        aired = (each for call in self.transmitters for each in self.languages_of(call))
        return tuple(dict.fromkeys(aired))

    @property
    def states(self) -> frozenset[str]:
        """The prefixes of its land zones: "PR", "VI"."""
        return frozenset(zone[:2] for zone in self.zones).difference(MARINE_AREAS)

    @property
    def coastal_counties(self) -> frozenset[str]:
        """The counties of its parts, neighbors' included."""
        return frozenset(c for part in self.parts for zone in part.zones for c in self.zones[zone])

    def languages_of(self, transmitter: str | None) -> tuple[Language, ...]:
        """A transmitter's languages, in the order in which they air. With none, the office's."""
        own = self.transmitters.get(transmitter or "")
        return own.languages if own and own.languages else self.languages

    def clock_of(self, transmitter: str | None) -> ZoneInfo:
        """The time zone of a transmitter's listeners. With none, the office's."""
        own = self.transmitters.get(transmitter or "")
        return ZoneInfo(own.time_zone) if own and own.time_zone else self.tz

    def has_region(self, region: str | None) -> bool:
        """Whether a region, however a bulletin writes it, is wholly the office's."""
        return region is not None and region_key(region) in map(region_key, self.regions)

    def site(self, place: str, region: str | None) -> Site | None:
        """The site that a bulletin means. With no region, the name alone decides."""
        key = place_key(place)
        for site in self.sites:
            home = region_key(site.region)
            if region and region_key(region) != home:
                continue
            for name in map(place_key, (site.name, *site.aliases)):
                # A gauge's name may end with its island: "Kahului Maui".
                if key == name or (key.startswith(name) and region_key(key[len(name) :]) == home):
                    return site
        return None
