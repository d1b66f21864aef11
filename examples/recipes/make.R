# Simulates this folder's two trials. Neither is real.
set.seed(1)
n <- 200
arm <- rep(c("Placebo", "Active"), n / 2)
proneness <- rnorm(n)

last <- sample(1:12, n, TRUE)
migraine <- data.frame(id = seq_len(n), arm, month = rep(0:3, each = n), recorded = 28 - rbinom(4 * n, 6, 0.15))
logit <- with(migraine, -0.7 + 0.6 * proneness + rnorm(4 * n, 0, 0.3) - (month > 0) * (0.3 + 0.4 * (arm == "Active")))
migraine$headaches <- rbinom(4 * n, migraine$recorded, plogis(logit))
write.csv(subset(migraine, month <= last), "migraine.csv", row.names = FALSE, quote = FALSE)

days <- pmin(365, ceiling(rexp(n, exp(0.4 * proneness) / 1200)))
prior <- 1 + rpois(n, exp(0.4 * proneness))
exacerbations <- rpois(n, days / 365 * 1.5 * exp(0.7 * proneness) * ifelse(arm == "Active", 0.6, 1))
write.csv(data.frame(id = seq_len(n), arm, prior, days, exacerbations), "exacerbations.csv", row.names = FALSE, quote = FALSE)
