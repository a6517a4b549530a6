"""The set-up that `allocate` and `threshold` share, and the searches that only `allocate` needs."""
