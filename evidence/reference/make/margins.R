# The normal score of a log probability. R 4.2's qnorm loses digits far out, so Newton's method finishes it.
score <- function(log_p) {
  z <- qnorm(log_p, log.p = TRUE)
  for (step in 1:3) if (is.finite(z)) z <- z - (pnorm(z, log.p = TRUE) - log_p) * exp(pnorm(z, log.p = TRUE) - dnorm(z, log = TRUE))
  z
}
# The score of F(count), from the nearer tail. Where pnbinom's logarithm would underflow, the masses are summed.
cdf_score <- function(count, mean, alpha) {
  if (count < 0) return(-Inf)
  below <- pnbinom(count, 1 / alpha, mu = mean) < 0.5
  p <- pnbinom(count, 1 / alpha, mu = mean, lower.tail = below)
  log_p <- if (p > 1e-250) log(p) else {
    terms <- dnbinom(if (below) 0:count else count + 1:200000, 1 / alpha, mu = mean, log = TRUE)
    max(terms) + log(sum(exp(terms - max(terms))))
  }
  if (below) score(log_p) else -score(log_p)
}
cases <- expand.grid(count = c(0, 1, 2, 7, 30, 64, 65, 300, 2500, 40000), mean = c(0.01, 0.7, 5, 60, 2400), alpha = c(1e-4, 0.03, 1, 12))
save_table(rows(cases, function(count, mean, alpha) data.frame(count, mean, alpha,
  log_mass = dnbinom(count, 1 / alpha, mu = mean, log = TRUE),
  lower_score = cdf_score(count - 1, mean, alpha), upper_score = cdf_score(count, mean, alpha))),
  "values/margins.csv", "dnbinom, and qnorm of pnbinom at count - 1 and count")

cases <- expand.grid(z = c(-12, -6.1, -2.3, -0.4, 0.1, 1.7, 4.4, 4.6, 9, 20), mean = c(0.01, 0.7, 5, 49, 60, 2400), alpha = c(1e-4, 0.03, 1, 12))
save_table(rows(cases, function(z, mean, alpha) data.frame(z, mean, alpha,
  count = sprintf("%.0f", qnbinom(pnorm(-abs(z)), 1 / alpha, mu = mean, lower.tail = z < 0)))),
  "values/quantiles.csv", "qnbinom of pnorm(z), from the nearer tail")
