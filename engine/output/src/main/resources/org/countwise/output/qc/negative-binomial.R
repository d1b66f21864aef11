# needs: counts
estimators$`negative-binomial` <- function(e, p, d) {
  p <- p[p$E > 0, ]
  x <- design(e, p)
  fit <- count_regression(x, p$Y, p$E, e$sandwich)
  from_regression(e, p, x, fit$b, fit$v, make.link("log"), usable = p$arm[p$Y > 0])
}
