library(testthat)
library(varblind)

test_check("varblind")
