"""Preconditioning is a change of variables that makes the fit easy and leaves the loss as it is.

Wine has columns near 0.1 and columns near 1,000, so its loss curves far more in some directions
than in others, and no learning rate suits them all. Standardising the columns would cure that, but
would also change the penalty. Here the penalty goes through the same change as the features.
"""

import math

from kmeans_ref.basics.geometry import dot
from kmeans_ref.basics.linalg import add_multiple, identity
from kmeans_ref.basics.lists import Matrix
from kmeans_ref.fast.logistic.model import DesignMatrix

REDUNDANT = 1e-13


def precondition(rows: Matrix, penalty: float) -> tuple[DesignMatrix, list[list[float]]]:
    """Return new features whose Hessian is the identity at β = 0, and the basis that leads back.

    New feature j is the combination `basis[j]` of the old ones (a column of 1s, then the rows'
    columns), so weights γ on the new features mean β = Σ γⱼ·basis[j]. Gram-Schmidt finds the basis,
    under the inner product of the two-class Hessian: ¼·(features·features) + penalty·(β·β).
    """
    root = math.sqrt(penalty)
    originals = [[1.0] * len(rows), *zip(*rows)]
    features: list[list[float]] = []
    basis: list[list[float]] = []

    def length(feature: list[float], mix: list[float]) -> float:
        return math.hypot(math.hypot(*feature) / 2, root * math.hypot(*mix))

    for original, mix in zip(originals, identity(len(originals))):
        feature = list(original)
        before = length(feature, mix)
        for done, done_mix in zip(features, basis):
            overlap = dot(feature, done) / 4 + penalty * dot(mix, done_mix)
            feature = add_multiple(feature, -overlap, done)
            mix = add_multiple(mix, -overlap, done_mix)
        if (after := length(feature, mix)) > REDUNDANT * before:
            features.append([x / after for x in feature])
            basis.append([x / after for x in mix])
    roots = [[root * x for x in mix] for mix in basis]
    return DesignMatrix(features, [[dot(a, b) for b in roots] for a in roots]), basis
