"""Worked solutions for chapter 17."""

from course import check

# 1. The mean is 10, and the squared deviations add up to 3·81 + 2·64 + 324 + 625 = 1,320.
#    The deviation is √220 = 14.83, and the bar 28.5. Only 35 is above it, so k = 2. The eye says
#    3: the two high merges have raised the bar past one of them.
check("choose_k.1", [28.5, 2])

# 2. 7/√8 = 2.47 and 8/√9 = 2.67.
check("choose_k.2", 10)


# 3. A ratio of two top heights does not drift with the number of rows, and high merges do not
#    raise the bar for one another. But it can never answer 1, so it finds clusters in the cloud.
def jump_k(heights, most):
    return max(range(2, most + 1), key=lambda k: heights[-(k - 1)] / heights[-k])


check("choose_k.3", jump_k)
