# needs: regression, responders
estimators$logistic <- function(e, p, d) {
  p <- responders(e, p)
  x <- design(e, p)
  fit <- glm.fit(x, 1 * p$responds, family = binomial(), control = precise)
  mixed <- intersect(p$arm[p$responds], p$arm[!p$responds])
  from_regression(e, p, x, fit$coefficients, covariance(fit, x, e$sandwich), make.link("logit"), usable = mixed)
}
