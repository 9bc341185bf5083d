"""Fetching files from the providers, into a folder that `build` reads."""
