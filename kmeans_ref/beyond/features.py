"""Howe (section 4) suggests feature selection in the regression step of augmented k-means.

Forward selection adds one column at a time, for as long as the Bayesian information criterion (BIC)
falls. Only the classifier is restricted to the selected columns. The distances and the means of
Howe's loop still use them all.
"""

import math

from kmeans_ref.basics.lists import Labels, Matrix, take_columns
from kmeans_ref.basics.ties import exceeds, index_of_min
from kmeans_ref.howe.augmented import Classifier
from kmeans_ref.howe.logistic import one_vs_rest

FEATURES = ("all", "forward")
_LEAST_PROBABILITY = 1e-300  # A probability of 0 has no logarithm.


def classifier_bic(chances: Matrix, labels: Labels, width: int) -> float:
    """Return −2·Σ log P(label | row) + parameters·log n for a fit on `width` columns. Low is good.

    The parameters are counted as in Howe's equation 5, whatever the classifier: each cluster but
    the last has an intercept, and one coefficient for each column.

    >>> round(classifier_bic([[0.5, 0.5], [0.5, 0.5]], [0, 1], width=1), 3)  # 6·log 2
    4.159
    """
    logs = [math.log(max(p[label], _LEAST_PROBABILITY)) for p, label in zip(chances, labels)]
    parameters = (len(chances[0]) - 1) * (width + 1)
    return -2 * math.fsum(logs) + parameters * math.log(len(labels))


def forward_selection(
    rows: Matrix, labels: Labels, classifier: Classifier = one_vs_rest
) -> list[int]:
    """Return the selected columns in order of entry. The best single column always enters.

    >>> forward_selection([[1, -5], [2, -4], [1, 4], [2, 5]], [0, 0, 1, 1])
    [1]
    """
    selected: list[int] = []
    candidates = list(range(len(rows[0])))
    current = math.inf
    while candidates:
        scores = []
        for column in candidates:
            chances = classifier(take_columns(rows, [*selected, column]), labels)
            scores.append(classifier_bic(chances, labels, len(selected) + 1))
        best = index_of_min(scores)
        if selected and not exceeds(current, scores[best]):
            break
        current = scores[best]
        selected.append(candidates.pop(best))
    return selected


def with_forward_selection(classifier: Classifier = one_vs_rest) -> Classifier:
    """Return a classifier that selects its columns afresh each time that it is given labels."""

    def classify(rows: Matrix, labels: Labels) -> Matrix:
        selected = forward_selection(rows, labels, classifier)
        return classifier(take_columns(rows, selected), labels)

    return classify
