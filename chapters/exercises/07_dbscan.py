"""Checks for the exercises on DBSCAN."""

from course import expect, near

from kmeans_ref import dbscan


def exercise_1(answer):
    """Count each point's neighbours, itself included. Which are beside a core point?"""
    values, chosen = [0, 1, 2, 3, 6, 7, 12], set(answer)
    result = dbscan([[value] for value in values], 1, 3)
    core, noise = ({values[i] for i in kind} for kind in (result.core, result.noise))
    expect(not chosen & core, "One of those is a core point. A point is its own neighbour.")
    expect(not chosen & noise, "A border point needs a core point among its neighbours.")
    expect(chosen == set(values) - core - noise, "List every neighbour of a core that is not core.")


def exercise_2(answer):
    """A larger radius never takes a neighbour away. What happens for a radius near 0?"""
    chosen = {name.lower() for name in answer}
    expect("noise" not in chosen, "A point within reach of a core point stays within its reach.")
    expect("core" in chosen, "What happens to each point's number of neighbours?")
    expect(chosen == {"core", "clusters"}, "Clusters can merge, but can noise become a cluster?")


def exercise_3(smallest_eps):
    """Sort each row's distances to all rows, as for the k-distance plot."""
    rows = [[0], [1], [3], [7], [15]]
    expect(near(smallest_eps(rows, 1), 0), "A row is its own nearest neighbour, at distance 0.")
    expect(near(smallest_eps(rows, 3), 2), "One core point is enough, so take the least radius.")
    expect(near(smallest_eps([[0, 0], [3, 4], [20, 0]], 2), 5), "Use the Euclidean distance.")
