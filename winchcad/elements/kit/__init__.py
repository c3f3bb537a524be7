"""What all printed machines share. Metal code never imports it."""
