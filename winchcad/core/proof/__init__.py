"""What a proof measures with."""
