"""Run a million sequences of events through the ledger, and check each against the true story.

    python -m benchmarks.explorer [--length 5] [--random 10000]

A *story* is what the centers and forecasters really issued. A *sequence* is one list of moves made
on an empty station: an issue comes, or waits as at a restart; a person sends all that is pending,
rejects or withdraws the newest message, or answers yes; 50 minutes pass. Each written story is
walked exhaustively: every sequence of up to `--length` moves, in which any issue may come at any
point, any number of times, or never. Each is counted once and checked after its last move.
Sequences that begin alike, or reach the same state, share the work, so the moves that were really
run are counted too. Beyond that, each random story gives one long sequence, checked after every
move. A fault stops the run with its rule and its moves.

The oracle's rules:
- No county is below a level that it was sent and that nothing ended, nor above what stands.
- A county hears its highest alert first, and no all-clear under an alert.
- A county is toned once for each rise, and never for what has ended. A test has no real code.
- No message says what nobody issued. What has ended or expired, or is half told, is held.
- The last word on a zone is never dropped, every input has an outcome, and what waits has an alarm.
- A bulletin that comes whole, in order and in time is not held.

No station could decide these, so no story has them:
- Two earthquakes within two minutes that share a place, or two in one place that share a number.
- Two within two minutes that share a number. The tests have the cases that can be decided.
- A volcano, or CAP with no origin, that changes its number or shares it with another tsunami.
- A bulletin that changes both its number and its place, or that only opens alerts and differs from
  the one before in having an origin.
- Two bulletins of one tsunami within two minutes, which look like two forms of one.
- A typed alert that fits the wrong earthquake by the design's rule, typed alerts for two
  earthquakes, and the typed cancellation of a tsunami of which the station has had nothing.

The design leaves these open, so either answer passes:
- A typed alert with no exact origin, once the station has word of its tsunami, may join that or
  stand beside it with a tone of its own. It must not lower another tsunami's alert.
- A lone CAN line that is held for its sibling need not stop the alert that it would end.
- An alert that is renewed after it has lapsed may tone again.
"""
