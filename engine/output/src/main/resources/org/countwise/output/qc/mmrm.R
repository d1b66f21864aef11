# needs: visits
# The coefficients' covariance and the REML log-likelihood, given the lower triangle of the visits' covariance.
reml <- function(d, lower) {
  sigma <- diag(length(plan$visits))
  sigma[lower.tri(sigma, diag = TRUE)] <- lower
  logdet <- 0
  white <- do.call(rbind, lapply(split(seq_len(nrow(d)), d$pattern), function(rows) {
    seen <- unique(d$time[rows])
    root <- chol(t(sigma)[seen, seen, drop = FALSE])
    logdet <<- logdet + sum(log(diag(root))) * length(rows) / length(seen)
    matrix(backsolve(root, matrix(cbind(d$x, d$y)[rows, ], length(seen)), transpose = TRUE), length(rows))
  }))
  root <- chol(crossprod(white))
  k <- seq_len(ncol(d$x))
  list(v = chol2inv(root[k, k]), likelihood = -logdet - sum(log(diag(root)[k])) - root[-k, -k]^2 / 2)
}

# nlme fits the model. Satterthwaite's degrees of freedom, and Kenward and Roger's variance, come from numerical derivatives.
estimators$mmrm <- function(e, p, d) {
  rows <- by_visit(e, p, d)
  d <- rows$d
  d$y <- e$per * (d$count / d$exposure - d$R0)
  d$id <- factor(d$participant)
  d$pattern <- ave(d$visit, d$id, FUN = function(seen) toString(match(seen, plan$visits)))
  several <- length(unique(d$time)) > 1
  fit <- tryCatch(error = function(error) NULL, nlme::gls(
    y ~ 0 + x, d, if (several) nlme::corSymm(form = ~ time | id),
    if (several) nlme::varIdent(form = ~ 1 | time), control = list(msTol = 1e-12, msMaxIter = 500, apVar = FALSE)
  ))
  if (is.null(fit)) return(function(arms) NULL)
  parts <- fit$modelStruct
  scale <- if (several) coef(parts$varStruct, FALSE, allCoef = TRUE)[as.character(seq_along(plan$visits))] else 1
  sigma <- diag(length(scale))
  sigma[lower.tri(sigma)] <- if (several) coef(parts$corStruct, FALSE) else numeric()
  lower <- (sigma * outer(scale, scale) * fit$sigma^2)[lower.tri(sigma, diag = TRUE)]
  steps <- list(ndeps = rep(2e-4 * min(scale)^2 * fit$sigma^2, length(lower)))
  # Of the completed datasets, only the first one's degrees of freedom are used.
  derive <- d$imputation[1] <= 1 || isTRUE(e$kenward_roger)
  spread <- if (derive) solve(-optimHess(lower, function(at) reml(d, at)$likelihood, control = steps))
  function(arms) {
    w <- rows$weights(arms)
    if (is.null(w)) return(NULL)
    variance <- function(at) drop(w %*% reml(d, at)$v %*% w)
    found <- list(estimate = sum(w * coef(fit)), variance = variance(lower), df = NA, student = TRUE)
    if (!derive) return(found)
    slope <- apply(diag(steps$ndeps, length(lower)), 1, function(h) {
      (variance(lower + h) - variance(lower - h)) / (2 * sum(h))
    })
    found$df <- 2 * found$variance^2 / drop(slope %*% spread %*% slope)
    if (isTRUE(e$kenward_roger)) found$variance <- found$variance - sum(spread * optimHess(lower, variance, control = steps))
    found
  }
}
