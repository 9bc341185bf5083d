"""The works whose methods the warehouse follows. The pages and the manual cite them from here."""

SANDERSON_SCHERBOV = (
    "Sanderson, W. C. and Scherbov, S. (2007). A new perspective on population aging. "
    "Demographic Research 16(2), 27-58."
)
ZALOZNIK = (
    "Založnik, M. (2018). Methodology for Calculating the Prospective Age Dataset. "
    "Deposited with the dataset on figshare, version of 24 November 2018."
)
EDIEV_SANDERSON_SCHERBOV = (
    "Ediev, D. M., Sanderson, W. C. and Scherbov, S. (2018). The inverse relationship between life "
    "expectancy-induced changes in the old-age dependency ratio and the prospective old-age "
    "dependency ratio. Theoretical Population Biology 125 (2019), 1-10. "
    "doi:10.1016/j.tpb.2018.10.001."
)
EDIEV = (
    "Ediev, D. M. (2013). Mortality compression in period life tables hides decompression in birth "
    "cohorts in low-mortality countries. Genus 69, 53-84. Our numbers of equations, tables and "
    "figures follow its earlier version, A note on the compression of mortality (Vienna Institute "
    "of Demography)."
)
RIFFE = (
    "Riffe, T. (2015). The force of mortality by life lived is the force of increment by life left "
    "in stationary populations. Demographic Research 32(29), 827-834."
)
PAPERS = (SANDERSON_SCHERBOV, ZALOZNIK, EDIEV_SANDERSON_SCHERBOV, EDIEV, RIFFE)

ARRIAGA = (
    "Arriaga, E. E. (1984). Measuring and explaining the change in life expectancies. "
    "Demography 21(1), 83-96."
)
DAS_GUPTA = (
    "Das Gupta, P. (1993). Standardization and Decomposition of Rates: A User's Manual. Current "
    "Population Reports P23-186. Washington: U.S. Bureau of the Census."
)
HORIUCHI = (
    "Horiuchi, S., Wilmoth, J. R. and Pletcher, S. D. (2008). A decomposition method based on a "
    "model of continuous change. Demography 45(4), 785-801."
)
METHODS = (
    "Andreev, E. M. and Kingkade, W. W. (2015). Average age at death in infancy and infant "
    "mortality level: Reconsidering the Coale-Demeny formulas at current levels of low mortality. "
    "Demographic Research 33, 363-390.",
    ARRIAGA,
    "Brass, W. (1971). On the scale of mortality. In W. Brass (ed.), Biological Aspects of "
    "Demography, 69-110. London: Taylor and Francis.",
    "Brouhns, N., Denuit, M. and Vermunt, J. K. (2002). A Poisson log-bilinear regression approach "
    "to the construction of projected lifetables. Insurance: Mathematics and Economics 31(3), "
    "373-393.",
    "Chiang, C. L. (1984). The Life Table and Its Applications. Malabar, Florida: Krieger.",
    "Coale, A. J. and Demeny, P., with Vaughan, B. (1983). Regional Model Life Tables and Stable "
    "Populations, second edition. New York: Academic Press.",
    DAS_GUPTA,
    "Fritsch, F. N. and Carlson, R. E. (1980). Monotone piecewise cubic interpolation. SIAM "
    "Journal on Numerical Analysis 17(2), 238-246.",
    "Greville, T. N. E. (1943). Short methods of constructing abridged life tables. Record of the "
    "American Institute of Actuaries 32, 29-43.",
    "Harzallah, A. (1995). The interpolation of data series using a constrained iterating "
    "technique. Monthly Weather Review 123, 2251-2254.",
    HORIUCHI,
    "Kannisto, V. (2000). Measuring the compression of mortality. Demographic Research 3(6).",
    "Keyfitz, N. (1977). Applied Mathematical Demography. New York: Wiley.",
    "Lee, R. D. and Carter, L. R. (1992). Modeling and forecasting U.S. mortality. Journal of the "
    "American Statistical Association 87(419), 659-671.",
    "Lee, R. D. and Miller, T. (2001). Evaluating the performance of the Lee-Carter method for "
    "forecasting mortality. Demography 38(4), 537-549.",
    "Shkolnikov, V. M., Andreev, E. M. and Begun, A. Z. (2003). Gini coefficient as a life table "
    "function: Computation from discrete data, decomposition of differences and empirical "
    "examples. Demographic Research 8(11), 305-358.",
    "Silcocks, P. B. S., Jenner, D. A. and Reza, R. (2001). Life expectancy as a summary of "
    "mortality in a population: Statistical considerations and suitability for use by health "
    "authorities. Journal of Epidemiology and Community Health 55(1), 38-43.",
    "Thatcher, A. R., Kannisto, V. and Vaupel, J. W. (1998). The Force of Mortality at Ages 80 to "
    "120. Odense Monographs on Population Aging 5. Odense University Press.",
    "Theil, H. (1967). Economics and Information Theory. Amsterdam: North-Holland.",
    "Vaupel, J. W. and Canudas-Romo, V. (2003). Decomposing change in life expectancy: A bouquet "
    "of formulas in honor of Nathan Keyfitz's 90th birthday. Demography 40(2), 201-216.",
    "Wilmoth, J. R. and Horiuchi, S. (1999). Rectangularization revisited: Variability of age at "
    "death within human populations. Demography 36, 475-495.",
    "Wilmoth, J. R., Andreev, K., Jdanov, D., Glei, D. A., Riffe, T. and others (2021). Methods "
    "Protocol for the Human Mortality Database, version 6. University of California, Berkeley, "
    "and Max Planck Institute for Demographic Research.",
)
