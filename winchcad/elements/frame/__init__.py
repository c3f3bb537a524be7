"""The supports, their tie bars and their feet."""
