import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from nwrcast.station.playout.joined import Joined


@given(st.lists(st.integers(0, 9), min_size=1, max_size=5), st.integers(1, 7), st.data())
def test_spliced_pieces_play_as_their_concatenation_would(lengths, chunk, data):
    whole, other = np.arange(sum(lengths), dtype=np.int16), np.full(3, -1, np.int16)
    start = data.draw(st.integers(0, len(whole)))
    stop = data.draw(st.integers(start, len(whole)))
    joined = Joined(np.split(whole, np.cumsum(lengths)[:-1])).spliced(slice(start, stop), other)
    played = [joined.chunk(at, chunk) for at in range(0, len(joined), chunk)]
    assert np.concatenate(played).tolist() == [*whole[:start], *other, *whole[stop:]]
