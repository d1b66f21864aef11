# Each participant's value v. It is rounded, so that equal rates stay tied.
with_values <- function(e, p) {
  p <- p[p$E > 0, ]
  p$v <- if (e$summary == "rate-shift") signif(e$per * p$Y / p$E, 11) else round(100 * (p$Y / p$E / p$R0 - 1), 9)
  p
}

# The median of all differences, with Moses's limits, and a standard error from their width at 95%.
estimators$`hodges-lehmann` <- function(e, p, d) {
  p <- with_values(e, p)
  function(arms) {
    shifts <- sort(outer(p$v[p$arm == arms[1]], p$v[p$arm == arms[2]], "-"))
    size <- sum(p$arm %in% arms)
    moses <- function(confidence) {
      k <- floor(length(shifts) / 2 - qnorm((1 + confidence) / 2) * sqrt(length(shifts) * (size + 1) / 12))
      if (k < 1) c(NA, NA) else c(shifts[k], rev(shifts)[k])
    }
    found <- list(estimate = median(shifts), variance = (diff(moses(0.95)) / (2 * qnorm(0.975)))^2, df = size - 2)
    c(found, if (e$test != "wald") list(limits = function() moses(plan$confidence)))
  }
}
