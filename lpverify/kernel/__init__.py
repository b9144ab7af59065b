"""All that a referee must trust. Only the standard library and sympy are imported.

Read in this order: limits, reader, linear, claim, witness, statement, rows, branchings, check.
`check.check_ratio` is the one place that accepts a claim about an algorithm, and
`plain_lp.check_optimum` the one place that accepts the optimum of a user's own LP.
"""
