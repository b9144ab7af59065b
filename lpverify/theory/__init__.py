"""The paper's claims, and LD's ratio for every m and k."""
