"""One part, from a `[part]` table."""
