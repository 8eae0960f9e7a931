import argparse
import time

from benchmarks.explorer import __doc__ as description
from benchmarks.explorer.stories import DEEPER, written
from benchmarks.explorer.walk import Station, exhaust, wander
from benchmarks.explorer.world import office


def main() -> None:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--length", type=int, default=4, help="moves in the exhaustive walk")
    parser.add_argument("--random", type=int, default=20000, help="how many random stories")
    asked = parser.parse_args()

    walked = 0
    for name, story in written() if asked.length else ():
        length = asked.length + (name in DEEPER)
        count = exhaust(Station(story, office(automatic=True)), length)
        print(f"{count:>9,}  of up to {length} moves: {name}", flush=True)
        walked += count
    print(f"{walked:>9,}  sequences in the exhaustive walk", flush=True)
    lengths = [len(wander(seed).moves) for seed in range(asked.random)]
    longest = max(lengths, default=0)
    print(f"{len(lengths):>9,}  random sequences, of {sum(lengths):,} moves; longest {longest}")
    print(f"No rule was broken. {time.process_time():.0f} s of CPU.")


main()
