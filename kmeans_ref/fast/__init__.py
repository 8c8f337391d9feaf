"""Each function here is a twin of a plain one: it gives the same answer sooner.

The plain version is the definition, and a property test compares each twin with it. `api` passes
the twins in. You can skip this folder on a first reading, and a port needs none of it.
"""
