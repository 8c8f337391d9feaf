"""Worked solutions for chapter 19."""

from course import check

# 1. 0.60 ≥ 0.05, 0.32 ≥ 0.30 and 0.17 ≥ 0.16, but 0.08 < 0.085. The last is never looked at.
check("selection.1", 3)

# 2. 0.05 ** 0.25 = 0.473, so e = (1 − 0.473)/2. A column may misplace a quarter of the rows.
check("selection.2", 0.264)


# 3. Whenever both tests fail, one does. So the program never stops sooner than the article.
def admitted(aris, both):
    for count, ari in enumerate(aris):
        failures = [ari < 0.05, ari < aris[count - 1] / 2] if count else [ari < 0.05]
        if all(failures) if both else any(failures):
            return count
    return len(aris)


check("selection.3", admitted)
