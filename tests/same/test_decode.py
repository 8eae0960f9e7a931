import csv
import tracemalloc

import numpy as np
import pytest
import soundfile

from nwrcast.same.decode import Decoder, Status, decode, decode_stream
from nwrcast.same.header import SameError
from tests.same.signals import CONDITIONS, HEADER, RATE, Sender, noisy, random_header
from tests.support import SHARED, needs_shared

END = "NNNN"
OTHER = "ZCZC-CIV-EVI-006023+0030-3401852-KEKA/NWS-"
LATER = HEADER.replace("1849", "1850")
send = Sender().send


def heard(samples, rate=RATE):
    """The good texts as they are, and any other with its status."""
    return [
        each.text if each.status is Status.GOOD else (each.status, each.text)
        for each in decode(samples, rate)
    ]


@pytest.mark.parametrize("condition", CONDITIONS)
@pytest.mark.parametrize("locations", [1, 31])
def test_conditions(condition, locations):
    rng = np.random.default_rng(locations)
    header = random_header(rng, locations)
    assert heard(*CONDITIONS[condition](header, rng)) == [header, END]


@pytest.mark.parametrize("rate", [6000, 8000, 11025, 16000, 22051, 44100, 48000, 96000])
def test_any_rate(rate):
    assert heard(Sender(rate).message(HEADER), rate) == [HEADER, END]


@pytest.mark.parametrize("gain", [1e-3, -1, 3e5])
def test_any_level(gain):
    assert heard(gain * Sender().message(HEADER)) == [HEADER, END]


@pytest.mark.parametrize(("snr", "least"), [(3, 10), (1, 8), (0, 5), (-1, 0), (-3, 0), (-6, 0)])
def test_in_noise_a_header_is_right_or_unsure(snr, least):
    rng, exact = np.random.default_rng(snr + 6), 0
    for _ in range(10):
        header = random_header(rng)
        found = decode(noisy(Sender(8000).send(*[header] * 3), snr, rng, 8000), 8000)
        trusted = [each.text for each in found if each.status is not Status.UNSURE]
        assert trusted in ([], [header])
        exact += len(trusted)
    assert exact >= least


def test_three_copies_of_the_same_noise_count_as_one():
    def doubt(bursts):
        (reception,) = decode(np.concatenate(bursts), RATE)
        return reception.doubt

    rng = np.random.default_rng(0)
    bursts = [noisy(send(HEADER), 2, rng) for _ in range(3)]
    assert doubt(bursts) < 1e-4
    assert doubt(bursts[:1] * 3) == pytest.approx(doubt(bursts[:1]), rel=0.5)


def test_noise_tones_and_a_bare_preamble_are_nothing():
    time = np.arange(20 * RATE) / RATE
    beating = np.sin(2 * np.pi * 2083 * time) + np.sin(2 * np.pi * 1823 * time)
    hiss = np.random.default_rng(0).standard_normal(120 * RATE)
    assert heard(send(hiss, beating, np.sin(2 * np.pi * 1050 * time), "", "HELLO WORLD")) == []


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([HEADER] * 6, [HEADER, HEADER]),
        ([HEADER] * 3 + [LATER] * 3, [HEADER, LATER]),
        ([HEADER] * 2 + [LATER] * 2, [HEADER, LATER]),
        ([HEADER] * 2 + [OTHER] * 3, [HEADER, OTHER]),
        ([HEADER, HEADER, END, HEADER, HEADER, END, END], [HEADER, END, HEADER, END]),
        ([END, END, Sender().burst(END), 0.01, HEADER, HEADER], [END, HEADER]),
        ([END, 20, END], [END, END]),
        ([HEADER], [("single", HEADER)]),
        ([HEADER, 20, HEADER], [("single", HEADER)] * 2),
        ([HEADER, OTHER, HEADER], [HEADER, ("single", OTHER)]),
    ],
)
def test_bursts_are_grouped_into_messages(parts, expected):
    assert heard(send(*parts)) == expected


@pytest.mark.parametrize("gap", [0, 0.2, 2.5])
def test_gaps_need_not_be_a_second(gap):
    samples = send(*[HEADER] * 3, *[END] * 3, *[OTHER] * 3, END, gap=gap)
    assert heard(samples) == [HEADER, END, OTHER, END]


def test_two_bursts_that_disagree_are_unsure():
    assert heard(send(HEADER, HEADER.replace("TSW", "TSA"))) == [
        ("unsure", HEADER.replace("TSW", "TS?"))
    ]


def test_three_bursts_with_one_fault_each_are_outvoted():
    faults = [("TSW", "TSA"), ("127", "128"), ("TJSJ", "TJSU")]
    (reception,) = decode(send(*(HEADER.replace(*fault) for fault in faults)), RATE)
    assert (reception.text, reception.status, reception.spoiled) == (HEADER, "good", 3)


def test_three_bursts_with_many_faults_each_are_not():
    def spoiled(places):
        return "".join(chr(ord(c) ^ (at in places)) for at, c in enumerate(HEADER))

    (reception,) = decode(send(*(spoiled(range(13 + n, 26, 3)) for n in range(3))), RATE)
    assert reception.status == "unsure"


@pytest.mark.parametrize("tail", [b"", b"\0\0\0", b"\xff\xff\xff"])
@pytest.mark.parametrize("sender", ["WABC-FM ", "A-B-C-D-", "TEST    ", "KXYZ", "wx 1+2?"])
def test_any_sender_is_printed_as_sent(sender, tail):
    header = f"ZCZC-EAS-Q9Z-000000+0000-0009999-{sender}-"
    assert heard(Sender(8000, tail=tail).send(header, header), 8000) == [header]


@pytest.mark.parametrize(
    "text",
    [HEADER[:30], HEADER[:-4], HEADER.replace("072097", "72097"), HEADER.replace("127", "12X")],
)
def test_a_malformed_header_is_never_mended_into_a_good_one(text):
    assert [each.status for each in decode(send(text, text, text), RATE)] == ["unsure"]


@pytest.mark.parametrize("snr", [60, 12, 4])
@pytest.mark.parametrize("tail", [b"", b"\0\0\0"])
def test_a_last_dash_that_was_not_sent_is_not_supplied(snr, tail):
    samples = Sender(8000, tail=tail).send(*[HEADER[:-1]] * 3)
    (reception,) = decode(noisy(samples, snr, np.random.default_rng(snr), 8000), 8000)
    assert (reception.text.rstrip("?"), reception.status) == (HEADER[:-1], "unsure")


def test_a_last_dash_that_one_burst_loses_is_outvoted():
    assert heard(send(HEADER, HEADER[:-1], HEADER)) == [HEADER]


@pytest.mark.parametrize("lead", [0.5, 0.52, 0.54])
@pytest.mark.parametrize("sender", ["TUQ}m079", "UUUUNNNN"])
def test_text_that_looks_like_a_preamble_does_not_cut_its_burst_short(sender, lead):
    header = HEADER.replace("TJSJ/NWS", sender)
    (reception,) = decode(Sender(tail=bytes(3)).send(lead, *[header] * 3), RATE)
    assert (reception.text, reception.status, reception.spoiled) == (header, "good", 0)


def test_a_cut_header_does_not_swallow_the_burst_that_follows_at_once():
    samples = send(Sender().burst(HEADER[:30]), OTHER, OTHER, OTHER)
    found = [each for each in decode(samples, RATE) if each.status is Status.GOOD]
    assert [(each.text, len(each.bursts)) for each in found] == [(OTHER, 3)]


def test_each_burst_is_measured():
    rng = np.random.default_rng(0)
    sender = Sender(baud=1.02, tones=0.99)
    (reception,) = decode(noisy(sender.send(0.5, *[HEADER] * 3), 12, rng), RATE)
    length = len(sender.burst(HEADER)) / RATE
    for number, burst in enumerate(reception.bursts):
        assert burst.start == pytest.approx(0.5 + number * (length + 1), abs=0.001)
        assert burst.end - burst.start == pytest.approx(length, abs=0.001)
        assert burst.baud == pytest.approx(531.25, abs=0.1)
        assert (burst.mark_hz, burst.space_hz) == pytest.approx((2062.5, 1546.9), abs=3)
        assert burst.snr_db == pytest.approx(12, abs=1.5)


@pytest.mark.parametrize("other", ["silent", "same", "inverted", "loud noise", "faint"])
def test_stereo_is_reported_once(other):
    rng, signal = np.random.default_rng(0), Sender().message(HEADER)
    left = {
        "silent": 0 * signal,
        "same": signal,
        "inverted": -signal,
        "loud noise": rng.standard_normal(len(signal)),
        "faint": noisy(signal, -3, rng),
    }[other]
    assert heard(np.column_stack([left, signal])) == [HEADER, END]


def test_two_channels_may_carry_two_stations():
    left, right = send(HEADER, HEADER, HEADER), send(0.1, LATER, LATER, LATER)
    found = decode(np.column_stack([left, right[: len(left)]]), RATE)
    assert [(each.text, each.channel) for each in found] == [(HEADER, 0), (LATER, 1)]


def test_damaged_samples_are_passed_over():
    samples = Sender().message(HEADER)
    samples[[100, 20_000, 70_000]] = np.nan, np.inf, -1e30
    assert heard(samples) == [HEADER, END]


@pytest.mark.parametrize("size", [160, 4097])
def test_a_stream_gives_each_result_within_a_second(size):
    samples, given = np.append(Sender().message(HEADER), np.zeros(5 * RATE)), 0

    def blocks():
        nonlocal given
        for given in range(size, len(samples), size):
            yield samples[given - size : given]

    delays = {each.text: given / RATE - each.end for each in decode_stream(blocks(), RATE)}
    assert list(delays) == [HEADER, END]
    assert max(delays.values()) < 1


@pytest.mark.parametrize("locations", [1, 31])
def test_a_decoder_fed_pcm_at_3_db_answers_within_a_second(locations):
    rng = np.random.default_rng(locations)
    header, decoder, size = random_header(rng, locations), Decoder(RATE), RATE // 4
    pcm = (32767 * noisy(send(0.5, *[header] * 3, 1, *[END] * 3), 3, rng)).astype(np.int16)
    found = []
    for fed in range(size, len(pcm), size):
        for each in decoder.feed(pcm[fed - size : fed]):
            found.append((each.text, each.status))
            assert fed / RATE - each.end < 1
            assert each.snr_db == pytest.approx(3, abs=1.5)
    assert (found, decoder.finish()) == ([(header, "good"), (END, "good")], [])


def test_finishing_gives_what_was_waiting_for_a_third_burst():
    decoder = Decoder(RATE)
    assert decoder.feed(send(HEADER, HEADER)) == decoder.feed(np.zeros(0)) == []
    assert [(each.text, len(each.bursts)) for each in decoder.finish()] == [(HEADER, 2)]


def test_memory_does_not_grow():
    block = noisy(Sender(8000).message(HEADER), 10, np.random.default_rng(0), 8000)
    used = []
    tracemalloc.start()
    try:
        for _ in decode_stream((block for _ in range(12)), 8000):
            used.append(tracemalloc.get_traced_memory()[0])
    finally:
        tracemalloc.stop()
    assert len(used) == 24
    assert max(used[12:]) < 1.3 * max(used[:12])


def test_no_samples_and_an_impossible_rate():
    assert decode(np.zeros(0), RATE) == []
    with pytest.raises(SameError, match="not 4,000"):
        decode(np.zeros(10), 4000)


@needs_shared
def test_other_programs_recordings():
    folder = SHARED / "recordings"
    with (folder / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    assert rows
    for row in rows:
        found = decode(*soundfile.read(folder / row["file"]))
        (header,) = (each for each in found if not each.is_end)
        assert (header.text, header.status) == (row["header"], "good")
        assert header.bursts[0].baud == pytest.approx(float(row["baud"]), abs=0.02)
