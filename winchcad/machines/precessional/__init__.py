"""The precessional hand winch."""
