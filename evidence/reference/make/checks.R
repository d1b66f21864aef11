# Sixty participants at two visits, some missing, and 60 replicates of their counts.
n <- 120; S <- 60; visit <- rep(1:2, n / 2); fitted <- round(rep(runif(n / 2, 1, 6), each = 2), 2)
observed <- rnbinom(n, 0.9, mu = fitted); observed[visit == 2 & runif(n) < 0.2] <- -1
replicates <- replicate(S, rnbinom(n, 2, mu = fitted)); uniform <- round(runif(n), 6)
residual <- ifelse(observed < 0, NA, rowMeans(replicates < observed) + uniform * rowMeans(replicates == observed))
save_table(data.frame(observed, fitted, uniform, residual, replicates = apply(replicates, 1, spaced)), "values/check-inputs.csv", "Simulated counts, and their randomized PIT residuals")

against <- function(statistic) {
  seen <- statistic(observed); again <- apply(replicates, 2, statistic)
  c(seen / mean(again), min(1, 2 * min(mean(again <= seen), mean(again >= seen))))
}
marginal <- function(scope) {
  at <- observed >= 0 & (scope == "overall" | visit == scope)
  # Residuals tie at 0 and 1, which would turn ks.test's exact p-value off.
  ks <- suppressWarnings(ks.test(residual[at], "punif", exact = sum(at) < 100))
  # R 4.2 sums one term of the asymptotic series, which is off in the sixth decimal.
  if (sum(at) >= 100) ks$p.value <- 2 * sum((-1)^(0:99) * exp(-2 * (1:100)^2 * sum(at) * ks$statistic^2))
  outside <- sum((observed < apply(replicates, 1, min) | observed > apply(replicates, 1, max))[at])
  values <- rbind(c(ks$statistic, ks$p.value), against(function(y) var((y - fitted)[at])), against(function(y) sum(y[at] == 0)),
                  c(outside, binom.test(outside, sum(at), 2 / (S + 1), "greater")$p.value))
  data.frame(check = c("uniformity", "dispersion", "zeros", "outliers"), scope, statistic = values[, 1], p_value = values[, 2])
}
both <- observed[visit == 2] >= 0
spearman <- function(y) cor(y[visit == 1][both], y[visit == 2][both], method = "spearman")
again <- atanh(apply(replicates, 2, spearman))
save_table(rbind(marginal("overall"), marginal("1"), marginal("2"), data.frame(check = "rank-correlation", scope = "1|2", statistic = spearman(observed),
  p_value = 2 * pnorm(-abs(atanh(spearman(observed)) - mean(again)) / sd(again)))), "values/checks.csv", "ks.test, binom.test and cor on check-inputs.csv")
