"""One page on the ageing of some places, for readers who are not demographers."""
