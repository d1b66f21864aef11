# needs: events
estimators$cox <- function(e, p, d) cox_regression(e, p, d, robust = FALSE)
