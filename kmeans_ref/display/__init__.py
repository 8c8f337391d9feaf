"""Results as people and programs take them in: text, JSON, pictures and an HTML report."""

from kmeans_ref.api.augmented import AugmentedResult
from kmeans_ref.api.automated import AutoResult
from kmeans_ref.api.clustering import KMeansResult

Result = KMeansResult | AutoResult | AugmentedResult
