"""Howe (2017), "Improved Clustering with Augmented k-means".

Read `logistic` first, which estimates the probability that a row belongs to each cluster.
`augmented` then uses those probabilities to keep doubtful rows out of the means.
"""
