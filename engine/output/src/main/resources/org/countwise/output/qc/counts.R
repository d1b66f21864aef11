# needs: regression
# Negative binomial regression, which is Poisson's when the counts are not overdispersed.
count_regression <- function(x, y, exposure, sandwich, cluster = seq_along(y)) {
  fit <- glm.fit(x, y, offset = log(exposure), family = poisson(), control = precise)
  if (sum((y - fit$fitted.values)^2 - y) > 0) {
    given <- function(log_theta) {
      family <- MASS::negative.binomial(exp(log_theta))
      glm.fit(x, y, offset = log(exposure), family = family, control = precise, start = fit$coefficients)
    }
    likelihood <- function(log_theta) sum(dnbinom(y, exp(log_theta), mu = given(log_theta)$fitted.values, log = TRUE))
    found <- tryCatch(MASS::glm.nb(y ~ 0 + x + offset(log(exposure)), control = precise), error = function(e) NULL)
    # Where glm.nb does not converge, the profile likelihood is searched.
    fit$theta <- if (!is.null(found) && is.null(found$th.warn)) {
      found$theta
    } else {
      exp(optimize(likelihood, c(-7, 16), maximum = TRUE, tol = 1e-9)$maximum)
    }
    fit <- c(given(log(fit$theta)), theta = fit$theta)
  }
  v <- covariance(fit, x, sandwich, cluster = cluster)
  if (plan$information == "observed" && !isTRUE(sandwich) && !is.null(fit$theta)) {
    mu <- fit$fitted.values
    k <- fit$theta
    cross <- colSums(x * mu * (y - mu) / (k + mu)^2)
    own <- -sum(trigamma(k + y) - trigamma(k) + 1 / k - 2 / (k + mu) + (k + y) / (k + mu)^2)
    v <- solve(crossprod(x * sqrt(mu * k * (k + y)) / (k + mu)) - outer(cross, cross) / own, tol = 0)
  }
  list(b = fit$coefficients, v = v)
}
