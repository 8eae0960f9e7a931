"""What a running process uses, from Linux's /proc."""

import os
from pathlib import Path


def family(pid):
    found = [pid]
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        for child in _read(listing).split():
            found += family(int(child))
    return found


def megabytes(pid, children=False):
    """Resident memory. Pages that processes share are counted for each of them."""
    pages = sum(
        int((_read(f"/proc/{each}/statm").split() or [0, 0])[1])
        for each in (family(pid) if children else [pid])
    )
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def cpu_seconds(pid, children=True):
    """Of the process, and by default its living children."""
    counted = family(pid) if children else [pid]
    stats = (_read(f"/proc/{each}/stat").rpartition(")")[2].split() for each in counted)
    return sum(sum(map(int, fields[11:13])) for fields in stats) / os.sysconf("SC_CLK_TCK")


def _read(path):
    try:
        return Path(path).read_text()
    except OSError:  # it has just ended
        return ""


def stolen_seconds():
    """The processor time that a virtual machine's host has kept from it, which spoils a timing."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")
