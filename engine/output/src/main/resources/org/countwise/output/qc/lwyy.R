# needs: events
estimators$lwyy <- function(e, p, d) cox_regression(e, p, d, robust = TRUE)
