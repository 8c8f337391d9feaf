"""Worked solutions for chapter 2."""

from course import check

# 1. The mean is 7, so SST = 36 + 16 + 1 + 9 + 36 = 98.
#    {1, 3} has mean 2 and sum of squares 2. {8, 10, 13} has mean 31/3 and sum of squares
#    (49 + 1 + 64)/9 = 12.67. So SSW = 14.67, and SSB = 98 − 14.67 = 83.33.
#    Directly: 2·(2 − 7)² + 3·(31/3 − 7)² = 50 + 33.33.
check("geometry.1", [98, 14.67, 83.33])

# 2. Above y = 2 the Manhattan border runs straight up at x = 2, since going up adds the same to
#    both distances. The Euclidean border, 3x + y = 10, keeps leaning left. (1, 10) lies between
#    them: by taxi it is 11 and 13 from the centres, in a straight line 10.05 and 9.43.
check("geometry.2", [1, 10])


# 3. About any point p, Σ‖x − p‖² = SST + n‖p − m‖². Let p be each row in turn, and add:
#    the squares of the whole table come to n·SST + n·Σ‖p − m‖² = 2n·SST.
def sst_from_distances(table):
    return sum(d * d for row in table for d in row) / (2 * len(table))


check("geometry.3", sst_from_distances)
