# needs: regression
estimators$ancova <- function(e, p, d) {
  p <- p[p$E > 0, ]
  term <- if (e$logged) function(rate) log(e$per * rate + e$plus) else identity
  x <- design(e, p, baseline = term(p$R0))
  fit <- glm.fit(x, term(p$Y / p$E) - if (e$logged) 0 else p$R0)
  answer <- from_regression(e, p, x, fit$coefficients, covariance(fit, x, e$sandwich, fit$deviance / fit$df.residual))
  function(arms) c(answer(arms), student = TRUE)
}
