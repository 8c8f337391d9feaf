"""This folder presents results as text, JSON, plots and an HTML report."""

from kmeans_ref.api.augmented import AugmentedResult
from kmeans_ref.api.automated import AutoResult
from kmeans_ref.api.clustering import KMeansResult
from kmeans_ref.api.mixture import MixtureResult

Result = KMeansResult | AutoResult | AugmentedResult | MixtureResult
