"""What the report and the reproductions share: sources to cite, charts and HTML."""
