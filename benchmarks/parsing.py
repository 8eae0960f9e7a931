"""Parse time on real bulletins, and on hostile input up to the size limit.

Run: python -m benchmarks.parsing
"""

import statistics
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

from nwrcast.bulletin import MAX_BYTES, concerns_us, parse
from nwrcast.errors import NwrcastError

ROOT = Path(__file__).parent.parent
WARNING = ROOT / "samples" / "puerto-rico" / "2-warning.txt"
MASTHEAD = "WEAK51 PAAQ 121622\nTSUAK1\nNWS TSUNAMI WARNING CENTER\n922 AM PDT TUE MAY 12 2026\n"
CAP = "<alert><sent>2026-05-12T16:22:00Z</sent><info><event>Tsunami Warning</event>"
GEOJSON = '{"properties": {"sent": "2026-05-12T16:22Z", "event": "Tsunami", "geocode": {"UGC": ['
FORECAST = b"FPUS56 KEKA 121622\r\r\nZFPEKA\r\r\n" + 64 * (
    b".TONIGHT...Patchy fog after midnight. Lows near 50. West wind.\r\r\n"
)

# Each input is its start, then its middle repeated to the size, then its end.
HOSTILE = {
    "One huge line": (MASTHEAD, "A", ""),
    "One huge line of words": (MASTHEAD, "TSUNAMI WARNING FOR ", ""),
    "Digits": (MASTHEAD + "ARRIVAL TIME ", "1", ""),
    "Spaces": (MASTHEAD, " ", "."),
    "Carriage returns": (MASTHEAD, "\r", "."),
    "Combining accents": (MASTHEAD, "\u0301\u0316", ""),
    "Dots": (MASTHEAD, ".", ""),
    "End marks": (MASTHEAD, "$$ ", ""),
    "Mail fields": ("", "Subject: x\n y\n", MASTHEAD),
    "Headings": ("", "WEPA41 PAAQ 121622\n", ""),
    "A zone list with no end": (MASTHEAD + "CAZ001-", "002-", ""),
    "Zone ranges": (MASTHEAD, "CAZ001>999-", ""),
    "Segments": (MASTHEAD, "CAZ001-121722- /O.NEW.PAAQ.TS.W.0001. $$\n", ""),
    "Headlines": (MASTHEAD, "TSUNAMI WARNING IN EFFECT FOR ALASKA ", ""),
    "A stretch with no end": (MASTHEAD + "TSUNAMI WARNING IN EFFECT FOR ", "FROM ", ""),
    "Unfinished sentences": (MASTHEAD, "EARLIEST THIS IS EXERCISE ", ""),
    "Table headings": (MASTHEAD, "ARRIVAL TIME ", ""),
    "Table rows": (MASTHEAD + "ARRIVAL TIME\n", "ADAK AK 1110 AM PDT MAY 12 ", ""),
    "Whole products": ("", WARNING.read_text(encoding="utf-8"), ""),
    "Nested XML": (CAP, "<a>", ""),
    "CAP blocks": (CAP, "</info><info><event>Tsunami Watch</event>", "</info></alert>"),
    "Unfinished CAP": ("", "<alert>", ""),
    "CAP gauges": (CAP, "<area><areaDesc>Adak, AK</areaDesc></area>", "</info></alert>"),
    "GeoJSON zones": (GEOJSON, '"CAZ001>200", ', '"CAZ101"]}}}'),
    "Nested JSON": (GEOJSON, "[", ""),
    "Limits": (MASTHEAD + "TSUNAMI WARNING IN EFFECT FOR ", "FROM ADAK ALASKA TO ", ""),
    "Evidence": (MASTHEAD, "WAVES HAVE REACHED THE THIRD FLOOR ", ""),
    "All-clears": (MASTHEAD.replace("TSUAK1", "TIBAK1"), "NO TSUNAMI THREAT TO ", ""),
}


def cpu_seconds(data):
    start = time.process_time()
    with suppress(NwrcastError):
        parse(data)
    return time.process_time() - start


def screening_microseconds(data, count=2000):
    start = time.process_time()
    for _ in range(count):
        concerns_us(data)
    return (time.process_time() - start) / count * 1e6


def sized(parts, size):
    start, middle, end = (part.encode() for part in parts)
    return start + middle * ((size - len(start) - len(end)) // len(middle)) + end


def whole_process():
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "nwrcast", "parse", WARNING], check=True, capture_output=True
    )
    return time.perf_counter() - start


def main():
    files = sorted((ROOT.parent / "shared" / "bulletins").glob("*/2*"))
    files = files or sorted((ROOT / "samples").rglob("*.txt"))
    each = [min(cpu_seconds(path.read_bytes()) for _ in range(3)) * 1000 for path in files]
    print("| Ordinary input | Time |\n|---|---|")
    print(f"| Median of {len(files)} bulletins | {statistics.median(each):.1f} ms CPU |")
    print(f"| Slowest of them | {max(each):.1f} ms CPU |")
    print(f"| Dropping a forecast of 4 KB | {screening_microseconds(FORECAST):.0f} µs CPU |")
    print(f"| `nwrcast parse`, whole process | {min(whole_process() for _ in range(5)):.2f} s |")

    print("\n| Hostile input | 128 KB, s CPU | 1 MB, s CPU | Ratio (8 is linear) |")
    print("|---|---|---|---|")
    for name, parts in HOSTILE.items():
        small = min(cpu_seconds(sized(parts, MAX_BYTES // 8)) for _ in range(3))
        large = min(cpu_seconds(sized(parts, MAX_BYTES)) for _ in range(3))
        print(f"| {name} | {small:.3f} | {large:.2f} | {large / small:.1f} |", flush=True)


if __name__ == "__main__":
    main()
