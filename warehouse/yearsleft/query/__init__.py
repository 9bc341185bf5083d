"""Reading a published file: connections, hints, and the formats of results."""
