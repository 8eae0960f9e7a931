"""The rows of a table of places.

A row is found by its figures. Its name is what stands between them and the row before, so a table
reads the same in one column or two, with tabs or spaces, and with its line breaks lost.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nwrcast.bulletin import places
from nwrcast.bulletin.text import COLUMN, EMPTY_COLUMN, LINE, PARAGRAPH, Text, pattern

# "HILO...BIG ISLAND", perhaps with dots that lead on to its figures
_DOTTED_REGION = pattern(r"(?<=[A-Z])\.{3} ?(?P<region>[A-Z][A-Z ]{1,20}?)(?: COUNTY)?[. ]*$")
# "HILO........", with nothing else on its line
_LEADER = pattern(r"(?P<name>[A-Z]{2,15}(?: [A-Z]{2,15}){0,2}) ?\.{3,60} ?")
# The word before a time that is in a sentence and not in a table: "IMPACTS WOULD BE "
_ENDS_A_SENTENCE = pattern(r"\b(?:IS|ARE|BE|BY|AFTER|BEFORE|UNTIL|ABOUT|NEAR|FROM|AND|TO) *$")
# What a name follows on its line: the last row's figures, a rule, or the table's headings
_BEFORE_A_NAME = pattern(r"\d[^ ]*|[;:)]|--+|\.\.\.|\b(?:ARE|AMP|HRS|FT(?= [A-Z]{3,} [A-Z]))\b")
# "FORT BRAGG CALIFORNIA", but not words that lead on to a figure, such as "WAVES UP TO"
_NAME = pattern(r"[A-ZÁÉÍÓÚÜÑ][-A-ZÁÉÍÓÚÜÑ'.,_/ ]{1,50}(?<! AT)(?<! OF)(?<!UP TO)(?<!AROUND)")
# "DART 42407". A buoy's height is far below what reaches a coast.
DEEP_OCEAN = pattern(r"\bDART|\bBUOY|\bBPR\b")
# A figure that only a row has: "18.2N", "3.4FT", or a time in a column of its own
_LIKE_A_ROW = re.compile(r"\d\.\d[NSEW]\b|[\t\v]\d{3,4}(?!\d)|\d\.\d? ?FT\b", re.IGNORECASE)
_LINE = re.compile(f"[^{LINE}{PARAGRAPH}]+")


@dataclass(frozen=True)
class Row:
    """One place and its figures."""

    table: Text
    figures: re.Match[str]
    name: tuple[int, int]  # where the place is named
    place: str
    region: str | None

    def span(self, group: str | int = 0) -> tuple[int, int]:
        """Where a group of the figures lies in the whole text."""
        return self.table.span(*self.figures.span(group))


def rows(table: Text, row_pattern: re.Pattern[str], unread: list[str]) -> Iterator[Row]:
    """Each row with its place and region. Lines that look like rows but are not go to `unread`."""
    position, heading = 0, None
    matches = [each for each in row_pattern.finditer(table.words) if not _in_prose(each, table)]
    for row in [*matches, None]:
        gap = table[position : row.start() if row else None]
        lines = [gap[slice(*line.span())] for line in _LINE.finditer(gap.layout)]
        lead = lines.pop() if row and lines else Text("", "")
        # What follows a row's figures on its own line is columns that we do not need.
        continues_a_row = position > 0 and gap.layout[:1] not in (LINE, PARAGRAPH)
        for line in lines[1:] if continues_a_row else lines:
            heading = places.region(line.words) or heading
            if _LIKE_A_ROW.search(line.layout):
                unread.append(line.words)
                heading = None if row and _country_first(row) else heading
        if not row:
            return
        position = row.end()
        if DEEP_OCEAN.search(lead.words[-30:]):
            continue
        lead, island = _undotted(lead)
        name_start = max((mark.end() for mark in _BEFORE_A_NAME.finditer(lead.words)), default=0)
        name = lead[name_start:]
        if not _NAME.fullmatch(name.words.strip(" *")):
            if row["hemisphere"]:
                unread.append(lead.words + row[0])
                heading = None if _country_first(row) else heading
            continue
        place, region, heading = _site(name, row, heading)
        if place:
            named = name.span(0, len(name.words))
            yield Row(table, row, named, place, island or region or heading)


def _in_prose(row: re.Match[str], table: Text) -> bool:
    """Whether a time with no date is part of a sentence, not a row: "... WILL BE 311 AM HST"."""
    if "date" not in row.re.groupindex or row["date"]:
        return False
    before = table[max(row.start() - 60, 0) : row.start()]
    line = before[max(before.layout.rfind(LINE), before.layout.rfind(PARAGRAPH)) + 1 :]
    if _undotted(line)[0] != line:
        return False
    in_a_column = table.layout[row.start() - 1 : row.start()] in (COLUMN, EMPTY_COLUMN)
    ends_its_line = table.layout[row.end() : row.end() + 1] in (LINE, PARAGRAPH, "")
    return bool(_ENDS_A_SENTENCE.search(before.words)) or not (in_a_column and ends_its_line)


def _undotted(lead: Text) -> tuple[Text, str | None]:
    """A name without the dots that follow it, and the region that they may lead to."""
    dotted = _DOTTED_REGION.search(lead.words, max(len(lead.words) - 60, 0))
    if dotted and (region := places.region(dotted["region"])):
        return lead[: dotted.start()], region
    leader = _LEADER.fullmatch(lead.words)
    return (lead[: leader.end("name")] if leader else lead), None


def _site(
    name: Text, row: re.Match[str], heading: str | None
) -> tuple[str, str | None, str | None]:
    """A row's place, its own region, and the region that it and the next rows come under."""
    cells = re.split(f"[{COLUMN}{EMPTY_COLUMN}]", name.layout.strip())
    if len(cells) == 2 and _country_first(row):
        return places.title(cells[1]), None, places.region(cells[0]) or places.title(cells[0])
    place, region = places.split(name.words.strip(), southern=row["hemisphere"] == "S")
    if region:
        return place, region, heading
    if len(cells) == 2 and len(cells[1]) > 3 and not places.region(cells[0].lstrip("*")):
        return places.title(cells[0]), places.title(cells[1]), heading
    rest, above = places.split_heading(name.words)
    return places.title(rest) if above else place, None, above or heading


def _country_first(row: re.Match[str]) -> bool:
    """PTWC's international tables until 2014, which name a country only in its first row."""
    return row["zone"] == "Z" and bool(row["day2"])
