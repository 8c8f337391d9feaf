"""This folder holds what the articles only point to, and ideas of our own.

Nothing here runs inside an article's steps. `api` runs each piece before or after those steps, or
passes it in where the article leaves a choice.
"""
