# Li, Raghunathan and Rubin's D1, for k estimates from m imputations. Its degrees of freedom have another formula when k (m - 1) is at most 4.
set.seed(1)
save_table(rows(data.frame(k = c(1, 2, 2, 4, 3), m = c(5, 3, 20, 10, 2)), function(k, m) {
  estimates <- matrix(rnorm(k * m, 0.4 * seq_len(k), 0.2), k, dimnames = list(paste0("b", 1:k), NULL))
  covariances <- rWishart(m, 30, (diag(k) + 0.5) / 200)
  test <- mitml::testConstraints(qhat = estimates, uhat = covariances, constraints = rownames(estimates), method = "D1")$test
  data.frame(k, m, estimates = spaced(estimates), covariances = spaced(covariances), statistic = test[1], df = test[3], p_value = test[4])
}), "values/pooled-tests.csv", "testConstraints", "mitml")
