"""McCaffrey's demo program, written with his folder and basics alone."""

from strategies import bundled

from kmeans_ref.basics.geometry import distances_to_own
from kmeans_ref.basics.rng import Random
from kmeans_ref.mccaffrey.kmeans import farthest_rows, kmeans, update_centroids
from kmeans_ref.mccaffrey.seeding import random_partition


def test_the_demo():
    people = [list(map(float, cells)) for cells in bundled("people")]
    centroids, numbers = update_centroids(people, random_partition(20, 3, Random(0)), "medoid")
    run = kmeans(people, centroids, "medoid", max_iter=30, center_rows=numbers)
    assert [state.center_rows for state in run.trace] == [[13, 1, 4], [7, 12, 3], [0, 12, 3]]
    assert "".join(map(str, run.final.labels)) == "01221000201110220202"
    assert run.final.centers[2] == [61, 120]
    distances = distances_to_own(people, run.final.labels, run.final.centers)
    assert people[farthest_rows(distances, run.final.labels)[0]] == [67, 240]
