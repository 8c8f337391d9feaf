import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kmeans_ref import InputError, cluster
from kmeans_ref.api.streaming import cluster_stream
from kmeans_ref.basics.rng import Random
from kmeans_ref.basics.scaling import SCALES
from kmeans_ref.datasets import load

IRIS = load("iris").rows
OPTIONS = st.fixed_dictionaries(
    {
        "center": st.sampled_from(["medoid", "mean"]),
        "init": st.sampled_from(["kmeans++", "partition"]),
        "distance": st.sampled_from(["euclidean", "manhattan"]),
        "scale": st.sampled_from(SCALES),
        "restarts": st.integers(1, 3),
        "max_iter": st.sampled_from([1, 2, 300]),
        "seed": st.integers(0, 1000),
    }
)
TIED_ROWS = st.lists(
    st.tuples(*[st.integers(0, 5).map(lambda x: x / 10)] * 2), min_size=1, max_size=30
)


def in_blocks(rows, size):
    numbers = range(len(rows))
    return lambda: ((numbers[i : i + size], rows[i : i + size]) for i in numbers[::size])


@given(st.just(IRIS) | TIED_ROWS, st.integers(1, 5), st.integers(1, 40), OPTIONS)
def test_streaming_finds_what_cluster_finds(rows, k, block, options):
    k = min(k, len(set(map(tuple, rows))))
    whole, streamed = (
        cluster(rows, k, **options),
        cluster_stream(in_blocks(rows, block), k, **options),
    )
    for name in "centers", "center_rows", "sizes", "stopped", "farthest", "mean_distances":
        assert getattr(streamed, name) == getattr(whole, name), name
    assert streamed.sum_of_squares == pytest.approx(whole.sum_of_squares)
    assert list(streamed.assignments()) == list(zip(whole.labels, whole.distances))


def test_a_pass_with_means_is_one_reading():
    readings = []

    def read():
        readings.append(None)
        return in_blocks(IRIS, 50)()

    result = cluster_stream(read, 3, "mean", restarts=1, seed=1)
    # The others: the columns' ranges, the check of k, five for k-means++, the farthest rows.
    assert result.passes > 3 and len(readings) == result.passes + 8


def test_memory_does_not_grow_with_the_rows():
    def peak(blocks):
        def read():
            rng = Random(0)
            for b in range(blocks):
                yield (
                    range(200 * b, 200 * b + 200),
                    [(i % 2 * 9 + rng.uniform(),) for i in range(200)],
                )

        tracemalloc.start()
        cluster_stream(read, 2, restarts=1)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(30) < 1.5 * peak(3)


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (IRIS, {"init": "ward"}, 'init="ward"'),
        ([[1.0], [1.0]], {}, "only 1 distinct row"),
        ([], {}, "no rows"),
    ],
)
def test_what_cannot_be_streamed_is_refused(rows, options, message):
    with pytest.raises(InputError, match=message):
        cluster_stream(in_blocks(rows, 10), 2, **options)
