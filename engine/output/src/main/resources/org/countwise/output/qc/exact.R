tests$exact <- function(e, p, d, arms) {
  with(two_by_two(e, p, arms), {
    -sign(x / m - y / n) * qnorm(min(1, fisher.test(matrix(c(x, m - x, y, n - y), 2))$p.value) / 2)
  })
}
