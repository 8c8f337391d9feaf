"""Worked solutions for chapter 20."""

from course import check

# 1. 20,000 × 0.025 = 500, and 1 − 1/20,000 = 0.99995.
check("automated.1", [500, 0.99995])


# 2. The first column after the pair has no η, so only 0.05 applies to it.
def margins(result):
    found, bar = [], 0.05
    for step in result.steps[1:]:
        found.append(step.ari - bar)
        bar = max(0.05, step.ari / 2)
    return found


check("automated.2", margins)


# 3. The intersection of the rounds' sets.
def always_odd(result):
    rounds = [{o.row for o in step.clustering.local_outliers} for step in result.steps]
    return sorted(set.intersection(*rounds))


check("automated.3", always_odd)
