"""All that a machine knows of its reducer, whatever the kind."""
