chains <- function(n, k, phi) sapply(1:k, function(chain) as.vector(stats::filter(rnorm(n), phi, "recursive")))
cases <- list(
  independent = chains(200, 4, 0), sticky = chains(700, 2, 0.995), antithetic = chains(200, 4, -0.7), odd = chains(151, 3, 0.5),
  shifted = sweep(chains(200, 4, 0.3), 2, c(0, 0, 0, 1), "+"), scaled = sweep(chains(200, 4, 0.3), 2, c(1, 1, 1, 3), "*"),
  skewed = exp(chains(300, 2, 0.6)), tied = round(chains(300, 2, 0.8)), single = chains(400, 1, 0.6))
save_table(do.call(rbind, lapply(names(cases), function(name) {
  x <- signif(cases[[name]], 5)
  data.frame(name, chains = ncol(x), rhat = posterior::rhat(x), ess_bulk = posterior::ess_bulk(x), ess_tail = posterior::ess_tail(x),
             mcse = posterior::mcse_mean(x), lower = quantile(x, 0.025), draws = spaced(x))
})), "values/diagnostics.csv", "rhat, ess_bulk, ess_tail and mcse_mean", "posterior")
