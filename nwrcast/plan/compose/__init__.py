"""A bulletin or a notice from facts that a forecaster types, for word that came by telephone.

The typist is in a hurry, in English or Spanish. What has one meaning is accepted however it is
written. What has two is refused, or is shown back as a doubt. Nothing is guessed in silence.
"""

from nwrcast.plan.compose.composer import compose
from nwrcast.plan.compose.facts import KINDS, Facts, felt_kind

__all__ = ["KINDS", "Facts", "compose", "felt_kind"]
