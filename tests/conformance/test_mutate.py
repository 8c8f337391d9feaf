"""The mutation tool kills what it should, leaves the package as it was, and has no stale reason."""

import signal

import pytest

from kmeans_ref.conformance.vectors import select
from tools import mutate

MUTANTS = {mutant.key: mutant for mutant in mutate.mutants()}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="the time limit needs a Unix signal")
@pytest.mark.parametrize(
    ("key", "verdict"),
    [
        ("basics.ties.exceeds: abs(b) -> b", "killed"),
        ("basics.ties.TIE: TIE = 1e-10 -> TIE = 5e-11", "killed"),
        ("basics.chi2._bisect: 2 * high -> 1 * high", "killed"),  # This loops for ever.
        ("basics.chi2._bisect: 2 * high -> 3 * high", "survived"),
        ("kim.ward.cut: n - k -> n + k", "not reached"),
    ],
)
def test_a_mutant_gets_its_verdict_and_is_taken_out_again(key, verdict):
    cases = select(["ties", "chi2"])
    assert mutate.verdict(MUTANTS[key], mutate.coverage(cases)) == verdict
    assert all(map(mutate.passes, cases))


def test_every_reason_belongs_to_a_mutant():
    reasons = mutate.reasons()
    assert reasons
    assert all(reasons.values())
    assert set(reasons) - set(MUTANTS) - {mutant.name for mutant in MUTANTS.values()} == set()
