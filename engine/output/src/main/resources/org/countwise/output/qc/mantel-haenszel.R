# needs: responders
# In each stratum that has both arms, x of m respond in the first and y of n in the second.
two_by_two <- function(e, p, arms) {
  p <- responders(e, p)
  first <- p$arm == arms[1]
  second <- p$arm == arms[2]
  s <- data.frame(rowsum(1 * cbind(x = first & p$responds, m = first, y = second & p$responds, n = second), p$stratum))
  s$size <- s$m + s$n
  s$w <- s$m * s$n / s$size
  s[s$w > 0, ]
}

# Miettinen and Nurminen's (1985) limits of the difference.
score_limits <- function(s, estimate) {
  variance <- function(x, m, y, n, delta) {
    likelihood <- function(q) dbinom(x, m, q + delta, log = TRUE) + dbinom(y, n, q, log = TRUE)
    q <- optimize(likelihood, c(max(0, -delta), min(1, 1 - delta)), maximum = TRUE, tol = 1e-12)$maximum
    ((q + delta) * (1 - q - delta) / m + q * (1 - q) / n) * (m + n) / (m + n - 1)
  }
  beyond <- function(delta) {
    spread <- sqrt(sum(s$w^2 * mapply(variance, s$x, s$m, s$y, s$n, delta)))
    abs(estimate - delta) * sum(s$w) - qnorm((1 + plan$confidence) / 2) * spread
  }
  sapply(c(-1, 1), function(side) {
    ends <- c(estimate + side * 1e-6, side * (1 - 1e-6))
    if (estimate == side) side else uniroot(beyond, ends, tol = 1e-10)$root
  })
}

estimators$`mantel-haenszel` <- function(e, p, d) {
  function(arms) {
    s <- two_by_two(e, p, arms)
    if (nrow(s) == 0) return(NULL)
    with(s, {
      df <- sum(size - 1) - 1
      if (e$logged) {
        # The variance of Robins, Breslow and Greenland (1986).
        r <- x * (n - y) / size
        u <- y * (m - x) / size
        a <- (x + n - y) / size
        variance <- sum(a * r) / sum(r)^2 + sum(a * u + (1 - a) * r) / sum(r) / sum(u) + sum((1 - a) * u) / sum(u)^2
        list(estimate = log(sum(r) / sum(u)), variance = variance / 2, df = df)
      } else {
        # The variance of Sato (1989).
        estimate <- sum(w * (x / m - y / n)) / sum(w)
        a <- (m^2 * y - n^2 * x + m * n * (n - m) / 2) / size^2
        variance <- (estimate * sum(a) + sum((x * (n - y) + y * (m - x)) / (2 * size))) / sum(w)^2
        list(estimate = estimate, variance = variance, df = df, limits = function() score_limits(s, estimate))
      }
    })
  }
}
