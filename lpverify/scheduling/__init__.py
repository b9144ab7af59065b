"""The algorithms and the exact optimum on concrete jobs."""
