"""Finds proofs. Nothing here is trusted: the kernel checks all that it writes."""
