"""The papers whose methods the warehouse follows."""

SANDERSON_SCHERBOV = (
    "Sanderson, W. C. and Scherbov, S. (2007). A new perspective on population aging. "
    "Demographic Research 16(2), 27-58."
)
ZALOZNIK = "Založnik, M. (2018). Methodology for Calculating the Prospective Age Dataset."
EDIEV_SANDERSON_SCHERBOV = (
    "Ediev, D. M., Sanderson, W. C. and Scherbov, S. (2018). The inverse relationship between life "
    "expectancy-induced changes in the old-age dependency ratio and the prospective old-age "
    "dependency ratio. Theoretical Population Biology. doi:10.1016/j.tpb.2018.10.001."
)
EDIEV = "Ediev, D. M. A note on the compression of mortality. Vienna Institute of Demography."
RIFFE = (
    "Riffe, T. (2015). The force of mortality by life lived is the force of increment by life left "
    "in stationary populations."
)
