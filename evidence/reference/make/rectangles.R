structure_of <- function(name, rho, J) if (name == "ar1") rho^abs(outer(1:J, 1:J, "-")) else rho + diag(1 - rho, J)

# The chance of one participant's counts at means 2, 3, 1.5 and 4 and alpha 0.8; -1 is a missing count.
cases <- merge(data.frame(counts = c("0 0 0 0", "3 0 1 9", "0 -1 2 0", "12 7 -1 -1", "1 2 0 -1")),
               data.frame(structure = c("ar1", "ar1", "exchangeable"), rho = c(0.7, -0.4, 0.5)))
save_table(rows(cases, function(counts, structure, rho) {
  y <- as.numeric(strsplit(counts, " ")[[1]]); seen <- y >= 0; mu <- c(2, 3, 1.5, 4)
  limit <- function(at) qnorm(pnbinom(at, 1 / 0.8, mu = mu))[seen]
  data.frame(counts, structure, rho, probability = mvtnorm::pmvnorm(limit(y - 1), limit(y),
    corr = structure_of(structure, rho, 4)[seen, seen], algorithm = mvtnorm::GenzBretz(maxpts = 1e7, abseps = 1e-9))[1])
}), "values/rectangles.csv", "pmvnorm over the latent rectangle", "mvtnorm")

# Moments of a trivariate normal within a box, by the midpoint rule on the log scale.
cases <- data.frame(structure = c("ar1", "ar1", "ar1", "exchangeable", "ar1", "exchangeable"), rho = c(0.5, 0.95, -0.7, -0.4, 0.6, 0.8),
  lower = c("-7 -7 0.2", "-7 -7 -7", "-7 0.5 -7", "-1 -7 0", "12 -7 14", "-44 -43 -44"),
  upper = c("-0.3 0.4 0.9", "0.1 -0.5 1", "0 1.5 0.3", "2 0.5 0.4", "12.3 12 14.1", "-42.5 -42 -42.8"))
save_table(rows(cases, function(structure, rho, lower, upper) {
  from <- as.numeric(strsplit(lower, " ")[[1]]); to <- as.numeric(strsplit(upper, " ")[[1]])
  z <- as.matrix(expand.grid(lapply(1:3, function(k) from[k] + (1:200 - 0.5) / 200 * (to[k] - from[k]))))
  log_density <- -rowSums((z %*% solve(structure_of(structure, rho, 3))) * z) / 2
  moments <- cov.wt(z, exp(log_density - max(log_density)), method = "ML")
  data.frame(structure, rho, lower, upper, mean = spaced(moments$center), sd = spaced(sqrt(diag(moments$cov))))
}), "values/truncated.csv", "numerical integration of the truncated normal")
