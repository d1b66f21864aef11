library(testthat)
library(countwise)

test_check("countwise")
