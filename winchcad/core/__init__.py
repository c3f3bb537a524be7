"""What every kind and every output builds on. Nothing here knows a kind."""
