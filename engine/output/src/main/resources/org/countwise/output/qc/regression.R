# Contrasts from a regression's coefficients b and their covariance v.
# A difference on the outcome's own scale is that of the mean predictions, as if everybody were in each arm in turn.
from_regression <- function(e, p, x, b, v, link = make.link("identity"), usable = unique(p$arm)) {
  function(arms) {
    if (!all(arms %in% usable)) return(NULL)
    w <- contrast(p, arms, length(b))
    found <- list(estimate = sum(w * b), variance = drop(w %*% v %*% w), df = nrow(x) - ncol(x))
    if (link$name != "identity" && found$variance > 1e6) return(NULL)
    if (e$logged) return(found)
    as_if <- lapply(arms, function(arm) {
      x[, seq_along(unique(p$arm))] <- rep(1 * (unique(p$arm) == arm), each = nrow(x))
      eta <- drop(x %*% b)
      list(each = link$linkinv(eta), gradient = colMeans(x * link$mu.eta(eta)))
    })
    d <- Map(`-`, as_if[[1]], as_if[[2]])
    variance <- drop(d$gradient %*% v %*% d$gradient) + var(d$each) / nrow(x)
    list(estimate = e$per * mean(d$each), variance = e$per^2 * variance, df = found$df)
  }
}

# The covariance of a GLM's coefficients: its model's times `scale`, or the sandwich by `cluster`.
covariance <- function(fit, x, sandwich, scale = 1, cluster = seq_len(nrow(x))) {
  weights <- fit$family$mu.eta(fit$linear.predictors)^2 / fit$family$variance(fit$fitted.values)
  bread <- chol2inv(qr.R(qr(x * sqrt(weights), tol = 0)))
  if (!isTRUE(sandwich)) return(scale * bread)
  bread %*% crossprod(rowsum(x * weights * fit$residuals, cluster)) %*% bread
}
precise <- glm.control(epsilon = 1e-12, maxit = 200)
