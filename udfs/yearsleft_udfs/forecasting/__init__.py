"""Forecasts of mortality, and the intervals of the indicators that follow from them.

A kernel here takes one place with all its sexes, years and paths, since those belong together.

1. `fitting` gives a place's history to a model, `trend` or one of `lee_carter`, and gets a `Fit`.
2. `central` turns a fit into the death rates of each year.
3. `intervals` draws paths around those rates, and keeps the quantiles of their indicators.
"""
