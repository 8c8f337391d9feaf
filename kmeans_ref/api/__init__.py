"""These are the functions that users call, from raw rows to a finished result.

Each checks its input, scales the columns, runs an article's method with the twins from `fast` and
the additions from `beyond`, and describes the result in the data's own units.
"""
