"""Arguments, progress and exit codes. Each command imports what it needs when it runs."""
