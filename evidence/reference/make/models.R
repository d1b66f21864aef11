# A count's log mass and latent interval, from the log masses of 0, 1, 2 and so on. Each end is taken from its nearer tail.
from_masses <- function(logs, count) {
  total <- function(x) if (length(x)) max(x) + log(sum(exp(x - max(x)))) else -Inf
  end <- function(below) { lower <- total(head(logs, below)); upper <- total(tail(logs, length(logs) - below))
                           if (lower < upper) qnorm(lower, log.p = TRUE) else -qnorm(upper, log.p = TRUE) }
  data.frame(count, log_mass = logs[count + 1], lower_score = end(count), upper_score = end(count + 1))
}
bounded <- subset(expand.grid(trials = c(1, 28, 365), p = c(0.02, 0.6), alpha = c(0.002, 0.25, 5), share = c(0, 0.1, 0.5, 1)), trials > 1 | share %in% 0:1)
save_table(rbind(
  rows(bounded, function(trials, p, alpha, share) {
    y <- 0:trials; logs <- lchoose(trials, y) + lbeta(y + p / alpha, trials - y + (1 - p) / alpha) - lbeta(p / alpha, (1 - p) / alpha)
    cbind(data.frame(margin = "beta-binomial", location = p / (1 - p), trials, alpha, logit = 0), from_masses(logs, round(share * trials)))
  }),
  rows(expand.grid(mean = c(0.3, 10, 200), alpha = c(0.05, 1), logit = c(-4, 1), count = c(0, 1, 12, 150)), function(mean, alpha, logit, count) {
    logs <- dnbinom(0:20000, 1 / alpha, mu = mean, log = TRUE) + plogis(-logit, log.p = TRUE); logs[1] <- log(plogis(logit) + exp(logs[1]))
    cbind(data.frame(margin = "zero-inflated", location = mean, trials = 1, alpha, logit), from_masses(logs, count))
  }),
  rows(expand.grid(mean = c(0.3, 10, 200), alpha = c(0.05, 1), logit = c(-4, 2), count = c(0, 1, 12, 150)), function(mean, alpha, logit, count) {
    logs <- dnbinom(0:20000, 1 / alpha, mu = mean, log = TRUE); logs[1] <- logs[1] + logit
    cbind(data.frame(margin = "hurdle", location = mean, trials = 1, alpha, logit), from_masses(logs - log(sum(exp(logs))), count))
  })) |> subset(log_mass > -200), "values/other-margins.csv", "Sums of dnbinom, and of the beta-binomial mass from lbeta")

save_table(rows(data.frame(spread = c(0.2, 0.7, 1.5), draws = c(400, 1000, 200)), function(spread, draws) {
  logs <- signif(dnorm(2, rnorm(draws, 0, spread), log = TRUE), 10); found <- suppressWarnings(loo::loo(matrix(logs), r_eff = 1))
  data.frame(log_likelihood = spaced(logs), k = found$diagnostics$pareto_k, elpd = found$pointwise[, "elpd_loo"])
}), "values/smoothing.csv", "loo", "loo")
