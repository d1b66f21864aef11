tests$`rank-ancova` <- function(e, p, d, arms) {
  p <- with_values(e, p)
  if (!all(arms %in% p$arm) || var(p$v) == 0) return(NA)
  x <- design(e, p, baseline = rank(signif(p$R0, 11)), more = indicators(p$stratum))
  fit <- lm(rank(p$v) ~ 0 + x)
  w <- contrast(p, arms, ncol(x))
  t <- sum(w * coef(fit)) / sqrt(drop(w %*% vcov(fit) %*% w))
  -sign(t) * qnorm(pt(-abs(t), fit$df.residual))
}
