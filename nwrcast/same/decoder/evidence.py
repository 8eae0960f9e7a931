"""Stage 4: the filters' outputs to the evidence for each bit.

Evidence is a log-likelihood ratio, positive for mark, so that of several bursts simply adds.
Outputs come as a row for mark and a row for space. `signs` is the guess so far at each bit, from
+1 for a sure mark to -1 for a sure space, and `lit` is each tone's output in the bits that have it.
"""

import numpy as np

from nwrcast.same.decoder.clock import TAIL_BYTES
from nwrcast.same.decoder.filters import shares
from nwrcast.same.dsp import (
    TINY,
    Complex,
    Real,
    median,
    moving_sum,
    oscillator,
    power,
    rotation,
)
from nwrcast.same.standard import MAX_CHARACTERS

MAX_EVIDENCE = 16.0  # however clean a burst seems, two that agree outweigh it

_PHASE_REACHES = (192, 32, 6)  # bits each way that a tone's phase may be averaged over
_LEVEL_REACH = 32  # bits each way over which the level and the noise are measured
_HARMLESS = 0.2  # of a bit's energy: it takes 0.5 to turn one tone into the other
_CHANCE_OVERLAP = 1.3  # the most that copies with independent noise show
_CLEAN = 25  # a squared ratio of level to spread at which nothing is left to gain


def weigh(outputs: Complex, energies: Real) -> Real:
    """Weigh a burst and the `TAIL_BYTES` after it.

    `energies` has the whole band in each bit, on the scale of an output's power.
    """
    signs = np.sign(np.abs(outputs[0]) - np.abs(outputs[1]))
    total = power(outputs).sum(axis=0) + TINY
    louder = max(median(total[tone]) for tone in (signs > 0, signs <= 0) if tone.any())
    tamed = outputs * np.minimum(1, 4 * louder / total)  # a click must not sway the rest
    trust = _trust(outputs, tamed, energies, signs)
    trust[-8 * TAIL_BYTES :] *= 0.1  # most likely silence
    limit = MAX_EVIDENCE * trust
    return np.clip(_detect(tamed, signs, trust), -limit, limit)


def combine(bursts: list[Real]) -> Real:
    """Add the evidence of several bursts. One that ended early says nothing of the rest.

    An echo harms the same bits of every copy, and then three are no better than one. So weak
    evidence is discounted by as much as the copies are weak in the same places.
    """
    rows = np.zeros((len(bursts), MAX_CHARACTERS, 7))
    for row, evidence in zip(rows, bursts, strict=True):
        row[: len(evidence)] = evidence[:MAX_CHARACTERS]
    if len(bursts) == 1:
        return np.asarray(rows[0])
    shared = min(map(len, bursts)) - TAIL_BYTES
    agreement = (rows * np.sign(rows.sum(axis=0)))[:, :shared].reshape(len(rows), -1)
    scatter = agreement - agreement.mean(axis=1, keepdims=True)
    # 1 if the copies scatter independently, and their number if they scatter alike.
    overlap = np.square(scatter.sum(axis=0)).sum() / (np.square(scatter).sum() + TINY)
    discount = overlap if overlap > _CHANCE_OVERLAP else 1
    return np.asarray(np.where(np.abs(rows) < MAX_EVIDENCE, rows / discount, rows).sum(axis=0))


def _trust(outputs: Complex, tamed: Complex, energies: Real, signs: Real) -> Real:
    """1 for a bit that is a tone and the usual noise, and near 0 for a click or a dropout."""
    chances = shares(signs)
    lit = np.abs(tamed) * chances
    # How loud each tone is around here, and how far the bit lies from such a tone alone.
    expected = moving_sum(lit**2, _LEVEL_REACH) / (moving_sum(lit, _LEVEL_REACH) + TINY)
    distance = energies + (chances * expected * (expected - 2 * np.abs(outputs))).sum(axis=0)
    misfit = distance / ((expected**2).mean(axis=0) + TINY)
    usual = max(3 * median(misfit), _HARMLESS)
    excess = moving_sum(np.clip(misfit - usual, 0, 1e3), 1)
    return np.asarray(1 / np.maximum(1, 5 * excess))


def _detect(outputs: Complex, signs: Real, trust: Real) -> Real:
    """Weigh each bit with as much of its neighbors' phase as proves to help.

    |output + reference| - |reference| is the coherent statistic when the reference is long, and
    the plain envelope when it is empty. Each tone has its own, so the two may drift apart.
    """
    evidence, quality = _calibrate(np.abs(outputs), signs, trust)
    if quality > _CLEAN:
        return evidence
    drifts = [rotation(row, limit=0.25) for row in outputs * shares(np.tanh(evidence / 2))]
    outputs = outputs * [oscillator(drift, len(evidence)) for drift in drifts]
    for reach in _PHASE_REACHES:
        signs = np.tanh(evidence / 2)
        lit = outputs * shares(signs)
        reference = moving_sum(lit, reach) - lit
        trial = _calibrate(np.abs(outputs + reference) - np.abs(reference), signs, trust)
        if trial[1] > quality:
            evidence, quality = trial
    return evidence


def _calibrate(statistics: Real, signs: Real, trust: Real) -> tuple[Real, float]:
    """Turn the two tones' statistics into evidence, by the level and spread that they show.

    Both are measured around each bit, so a fade or a word spoken over it lowers its evidence.
    Also returns the typical squared ratio of level to spread.
    """
    chances = shares(signs)
    gains = (statistics * chances).sum(axis=1) / (chances.sum(axis=1) + TINY)
    mark, space = statistics / (np.abs(gains)[:, None] + TINY)
    difference = mark - space
    weight = moving_sum(trust, _LEVEL_REACH)
    energy = moving_sum(trust * difference**2, _LEVEL_REACH) / weight
    for _ in range(2):
        level = np.maximum(moving_sum(trust * difference * signs, _LEVEL_REACH) / weight, 0)
        spread = energy - level**2
        # The usual spread is better known than the local one, so it stands unless they differ.
        spread = np.clip(median(spread), 0.8 * spread, 2 * spread) + 1e-4
        evidence = 2 * level * difference / spread
        signs = np.tanh(evidence / 2)
    return evidence, median(level**2 / spread)
