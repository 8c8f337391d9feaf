"""Checks for the exercises of chapter 21."""

from course import expect, near

from kmeans_ref.howe.logistic import newton


def exercise_1(answer):
    """Raise e to each score, and divide by the total. The third class has the score 0."""
    expect(isinstance(answer, list | tuple), "Give a list of three probabilities.")
    expect(len(answer) == 3, "There are three classes: the reference class has a probability too.")
    expect(not near(answer, [2 / 3, 1 / 3, 0], 0.01), "The reference class counts e⁰ = 1, not 0.")
    expect(not near(answer, [0.1, 0.6, 0.3], 0.01), "The reference class is the last one.")
    expect(near(answer, [0.6, 0.3, 0.1], 1e-3), "The three stand in the proportion 6 : 3 : e⁰.")


def exercise_2(answer):
    """The penalty adds λβ to g, which is nothing at β = 0, and λ to the diagonal of H."""
    expect(not near(answer, [1, -2]), "That is the step with no penalty. H has changed.")
    expect(not near(answer, [-0.2, 0.6]), "Mind the sign: solve H·d = −g.")
    expect(not near(answer, [1 / 3, -2 / 3], 0.01), "Here the intercept is penalised as well.")
    expect(near(answer, [0.2, -0.6], 1e-3), "Solve 3a + b = 0 and a + 2b = −1, and give [a, b].")


def exercise_3(descend):
    """A row's error is p − t, where t is 1 for class 0. Find both derivatives before moving."""
    xs, labels = [0, 0, 0, 0, 1, 1, 1, 1], [0, 0, 0, 1, 0, 1, 1, 1]
    first = descend(xs, labels, 0, 0.5, 1)
    expect(not near(first, [0, 0.5]), "The sign is wrong: t is 1 for class 0, and we subtract g.")
    expect(not near(first, [0, -0.0625]), "The loss is a sum over the rows, not a mean.")
    expect(near(first, [0, -0.5]), "g starts as (0, 1), so one step of 0.5 gives [0, -0.5].")
    xs, labels = [-1, 0, 1, 2, 3], [0, 0, 1, 0, 0]
    expect(
        near(descend(xs, labels, 0, 0.1, 1), [0.15, 0.15]),
        "Find both derivatives at the old a and b, and only then move.",
    )
    for penalty, advice in (0, "Work out p afresh at each step."), (2, "Add λa and λb to g."):
        [best] = newton([[x] for x in xs], labels, penalty).coefficients
        expect(near(descend(xs, labels, penalty, 0.1, 2000), best, 1e-4), advice)
