"""The time limit on a toned voice."""

from dataclasses import dataclass

import pytest

from nwrcast.plan.limit import fit
from tests.plan.ledger.support import with_policy


@dataclass(frozen=True)
class Script:
    """Ten seconds a sentence."""

    sentences: int
    essential: int

    def shortened(self):
        return (
            Script(self.sentences - 1, self.essential) if self.sentences > self.essential else None
        )


@pytest.mark.parametrize(
    ("script", "limit", "kept", "notes"),
    [
        (Script(10, 3), 100, 10, []),
        (Script(14, 3), 100, 10, []),
        (Script(14, 11), 100, 11, [("limit.essentials", {"limit": 100})]),
        (Script(14, 3), 105, 10, []),
        (Script(14, 3), 106, 10, [("limit.past_reset", {"limit": 106, "safe": 105})]),
    ],
)
def test_optional_sentences_go_and_essentials_never_do(script, limit, kept, notes):
    office = with_policy(max_voice_seconds=limit)
    fitted, doubts = fit(script, lambda each: 10 * each.sentences, office)
    assert fitted.sentences == kept
    assert [(each.phrase.code, dict(each.phrase.fields)) for each in doubts] == notes
    assert all(each.severity == "note" for each in doubts)
