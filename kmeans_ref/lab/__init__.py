"""This folder holds the lab, a page on which to step through a run or to cluster a file.

The page, in `page/`, only draws and asks. `answers` takes its requests, whether `server` passes
them on or they come from a site that `export` wrote. `scenes` makes the data sets, `steps` takes
one step of a method, `shapes` and `listing` say what to draw and which lines to light, and `files`
runs the command line on a dropped file.
"""
