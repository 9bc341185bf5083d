"""From paths, archives, workbooks and data frames to text and cells."""
