"""Readable proofs, pictures and exports. All of it is made from what the kernel accepted."""
