"""These operations run Howe's method with any of the four classifiers."""

from dataclasses import asdict
from typing import Any

from kmeans_ref.api.augmented import augmented_kmeans, make_classifier
from kmeans_ref.basics.lists import Labels, Matrix
from kmeans_ref.conformance.operations._fields import Fields, Operations, clustering_fields, pick


def _classify(rows: Matrix, labels: Labels, classifier: str, penalty: float) -> Matrix:
    return make_classifier(classifier, rows, penalty)[0](rows, labels)


def _augmented(**arguments: Any) -> Fields:
    result = augmented_kmeans(**arguments)
    trace = [asdict(step) for step in result.trace]
    return {"trace": trace, **clustering_fields(result), **pick(result, "period scatter")}


OPERATIONS: Operations = {
    "classify": _classify,
    "augmented_kmeans": _augmented,
}
