# needs: regression
estimators$`scaled-poisson` <- function(e, p, d) {
  p <- p[p$E > 0, ]
  x <- design(e, p)
  fit <- glm.fit(x, p$Y, offset = log(p$E), family = poisson(), control = precise)
  pearson <- sum((p$Y - fit$fitted.values)^2 / fit$fitted.values) / fit$df.residual
  v <- covariance(fit, x, e$sandwich, pearson)
  from_regression(e, p, x, fit$coefficients, v, make.link("log"), usable = p$arm[p$Y > 0])
}
