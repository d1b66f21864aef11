# needs: counts, visit-model
estimators$`nb-glm` <- function(e, p, d) {
  at_visit(e, p, d, function(d) count_regression(d$x, d$count, d$exposure, sandwich = FALSE))
}
