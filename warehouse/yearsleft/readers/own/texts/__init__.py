"""What a single text or row means, wherever it stands."""
