cases <- expand.grid(m = c(2, 5, 30), spread = c(0.03, 0.4), complete_df = c(Inf, 8, 400), confidence = c(0.95, 0.8))
cases <- rbind(cases, data.frame(m = 5, spread = 0, complete_df = 20, confidence = 0.99))
save_table(rows(cases, function(m, spread, complete_df, confidence) {
  q <- round(rnorm(m, -0.3, spread), 4); u <- round(runif(m, 0.02, 0.04), 4)
  p <- mice::pool.scalar(q, u, n = complete_df + 1, k = 1)
  # With infinite complete-data df, the paper's formula.
  if (is.infinite(complete_df)) { p$df <- (m - 1) * (1 + 1 / p$r)^2; p$fmi <- (p$r + 2 / (p$df + 3)) / (p$r + 1) }
  data.frame(complete_df, confidence, estimate = p$qbar, se = sqrt(p$t), df = p$df, fmi = p$fmi,
             upper = exp(p$qbar + qt((1 + confidence) / 2, p$df) * sqrt(p$t)), p_value = 2 * pt(-abs(p$qbar) / sqrt(p$t), p$df),
             estimates = spaced(q), variances = spaced(u))
}), "values/pooling.csv", "pool.scalar, qt and pt", "mice")
