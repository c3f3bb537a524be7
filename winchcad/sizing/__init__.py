"""Search and choose: from a `Spec` to a `Design`."""
