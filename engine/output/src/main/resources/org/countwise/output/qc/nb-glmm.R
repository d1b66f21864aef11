# needs: visit-model
# A variance at zero is the limit of the model without it. So the best of the four models is taken, the simplest on a tie.
mixed_model <- function(d) {
  fixed <- count ~ 0 + x + offset(log(exposure))
  mixed <- update(fixed, . ~ . + (1 | participant))
  fit <- function(formula, family) glmmTMB::glmmTMB(formula, d, family = family)
  best <- fit(mixed, glmmTMB::nbinom2)
  if (!best$sdr$pdHess || sigma(best) > 1e3 || glmmTMB::VarCorr(best)$cond[[1]] < 1e-4) {
    fits <- list(fit(fixed, poisson), fit(fixed, glmmTMB::nbinom2), fit(mixed, poisson), best)
    lost <- sapply(fits, function(one) one$fit$objective)
    best <- fits[[which(lost < min(lost) + 1e-5)[1]]]
  }
  list(b = glmmTMB::fixef(best)$cond, v = vcov(best)$cond)
}
estimators$`nb-glmm` <- function(e, p, d) at_visit(e, p, d, mixed_model)
