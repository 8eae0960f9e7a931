import argparse
import gc
import time

from benchmarks.explorer import __doc__ as description
from benchmarks.explorer.stories import written
from benchmarks.explorer.walk import Station, Walk, wander
from benchmarks.explorer.world import office


def main() -> None:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--length", type=int, default=5, help="moves in the exhaustive walk")
    parser.add_argument("--random", type=int, default=10000, help="how many random stories")
    asked = parser.parse_args()

    gc.disable()  # nothing here makes cycles, and the walk keeps many objects
    print("sequences  moves run")
    sequences = run = 0
    for name, story in written() if asked.length else ():
        walk = Walk()
        count = walk.sequences(Station(story, office(automatic=True)), asked.length)
        print(f"{count:>9,}  {walk.run:>9,}  {name}", flush=True)
        sequences, run = sequences + count, run + walk.run
    print(f"{sequences:>9,}  {run:>9,}  in all, of up to {asked.length} moves", flush=True)
    lengths = [len(wander(seed).moves) for seed in range(asked.random)]
    longest = max(lengths, default=0)
    print(f"{len(lengths):>9,}  {sum(lengths):>9,}  random, of up to {longest} moves")
    print(f"No rule was broken. {time.process_time():.0f} s of CPU.")


main()
