from hypothesis import given
from pytest import approx
from strategies import clouds, tables

from kmeans_ref.fast.mahalanobis import quick_distances
from kmeans_ref.kim.mahalanobis import fit_ellipsoid, mahalanobis_distances


@given(clouds() | tables())
def test_the_twin_gives_the_plain_distances(rows):
    ellipsoid = fit_ellipsoid(rows)
    assert quick_distances(rows, ellipsoid) == approx(mahalanobis_distances(rows, ellipsoid))
