from hypothesis import given
from hypothesis import strategies as st
from strategies import clouds, tables

from kmeans_ref.fast.two_stage import CachedTwoStage
from kmeans_ref.kim.two_stage import two_stage


@given(clouds() | tables(min_rows=6, max_columns=1), st.data())
def test_any_sequence_of_runs_gives_the_plain_partitions(rows, data):
    sample = list(range(0, len(rows), 2))
    cached = CachedTwoStage(rows, sample)
    for _ in range(4):
        columns = data.draw(st.sets(st.integers(0, len(rows[0]) - 1), min_size=1))
        k = data.draw(st.none() | st.integers(1, 3))
        assert cached.run(columns, k) == two_stage(rows, sample, "ess", 1.25, columns, k)


def test_a_fixed_k_takes_the_place_of_mojenas_unless_a_run_asks_for_another():
    cached = CachedTwoStage([[x, x * x] for x in range(20)], list(range(20)), k=5)
    assert [len(cached.run([0, 1], k).final.centers) for k in (None, 2, None)] == [5, 2, 5]
