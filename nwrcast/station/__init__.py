"""The station: take bulletins in, hold them for review, and keep each transmitter on the air.

It has no broadcast rules of its own. It feeds inputs to `plan.ledger`, saves the result, and plays
what the ledger says. All of its state is in one folder, so the running process, the commands and
the console act on the same thing, and a restart finds it as it was.
"""
