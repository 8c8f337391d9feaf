import pytest

from kmeans_ref import InputError, ward_linkage
from kmeans_ref.api.ward import MAX_ROWS


@pytest.mark.parametrize(
    ("rows", "heights", "message"),
    [
        ([[0], [1]], "ward.D2", "heights must be one of ess, distance"),
        ([[0], [1e300]], "ess", "scale the rows first"),
        ([[0], [1e-300]], "ess", "scale the rows first"),
        *(([[0.0]] * (most + 1), kind, "at most .* sample") for kind, most in MAX_ROWS.items()),
    ],
)
def test_what_cannot_be_done_is_refused_with_a_way_out(rows, heights, message):
    with pytest.raises(InputError, match=message):
        ward_linkage(rows, heights)
