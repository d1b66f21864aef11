simulated <- function(n, J, arms, draw, rate = 2, missing = 0.15) {
  d <- data.frame(participant = rep(1:n, each = J), arm = rep((1:n) %% arms, each = J), visit = 1:J,
                  exposure = round(runif(n * J, 1, 3), 1), x = rep(round(rnorm(n, 50, 10)), each = J), g = rep(rbinom(n, 1, 0.4), each = J))
  d$count <- draw(d, d$exposure * rate * exp(-0.3 * d$arm + 0.05 * d$visit + 0.02 * (d$x - 50) + 0.2 * d$g))
  d[d$visit == 1 | runif(n * J) > missing, ]
}
frail <- function(d, sd) exp(rnorm(max(d$participant), 0, sd))[d$participant]
steady <- function(mu) rbinom(length(mu), ceiling(2 * mu), mu / ceiling(2 * mu))
trials <- list(
  epilepsy = with(epil, data.frame(participant = subject, arm = as.integer(trt) - 1, visit = period, exposure = 2, x = age, g = 1 * (base > 22), count = y)),
  `three-arms` = simulated(90, 3, 3, function(d, mu) rnbinom(nrow(d), 2, mu = mu * frail(d, 0.7))),
  sparse = simulated(120, 4, 2, function(d, mu) rnbinom(nrow(d), 1, mu = mu * frail(d, 1)), rate = 0.15),
  `large-counts` = simulated(60, 3, 2, function(d, mu) rnbinom(nrow(d), 8, mu = mu * frail(d, 0.4)), rate = 900),
  # Boundary fits: no dispersion beyond the random intercept, no variance of the random intercept, and neither.
  `no-dispersion` = simulated(60, 3, 2, function(d, mu) steady(mu * frail(d, 0.6))),
  `no-intercept` = simulated(80, 2, 2, function(d, mu) rnbinom(nrow(d), 4, mu = mu * frail(d, 0.5)^(3 - 2 * d$visit)), missing = 0),
  underdispersed = simulated(60, 3, 2, function(d, mu) steady(mu)))

tight <- glmmTMBControl(optCtrl = list(rel.tol = 1e-13, iter.max = 1000, eval.max = 1000))
analyses <- function(name) {
  d <- trials[[name]]; J <- max(d$visit); cells <- (max(d$arm) + 1) * J
  save_table(d, paste0("trials/", name, ".csv"), if (name == "epilepsy") "Thall and Vail (1990), from MASS::epil" else "Simulated")
  d$W <- cbind(diag(cells)[d$arm * J + d$visit, ], (d$x - 50) / 10, d$g)
  people <- d$W[!duplicated(d$participant), cells + 1:2]
  fixed <- count ~ 0 + W + offset(log(exposure)); mixed <- update(fixed, . ~ . + (1 | participant))
  # A variance at zero is the limit of the model without it, so such a fit is taken from that model.
  negbin <- name != "underdispersed"
  marginal <- if (negbin) glm.nb(fixed, d, control = glm.control(epsilon = 1e-12, maxit = 200)) else glm(fixed, poisson, d, control = list(epsilon = 1e-12))
  fit <- function(formula, negbin) suppressWarnings(glmmTMB(formula, d, family = if (negbin) nbinom2 else poisson, control = tight))
  observed <- fit(fixed, negbin)
  random <- fit(if (name %in% c("no-intercept", "underdispersed")) fixed else mixed, negbin && name != "no-dispersion")
  full <- fit(mixed, TRUE)
  stopifnot((sigma(full) > 1e4) == (name %in% c("no-dispersion", "underdispersed")),
            (VarCorr(full)$cond$participant[1] < 1e-6) == (name %in% c("no-intercept", "underdispersed")))
  report <- function(model, b, V) {
    contrast <- cbind(diag(cells)[-(1:J), ] - diag(cells)[rep(1:J, cells / J - 1), ], 0, 0)
    weight <- exp(drop(people %*% b[cells + 1:2]))
    slope <- cbind(diag(cells), matrix(colSums(people * weight) / sum(weight), cells, 2, byrow = TRUE))
    se <- function(rows, more = 0) spaced(sqrt(diag(rows %*% V %*% t(rows)) + more))
    levels <- b[1:cells]; own <- 0
    if (model == "nb-glmm") {
      # The mixed model gives the covariate effects. The levels are a Poisson regression's with those as offsets, and a sandwich variance.
      shift <- log(d$exposure) + drop(d$W[, cells + 1:2] %*% b[cells + 1:2]); cell <- d$W[, 1:cells]; n <- colSums(cell)
      crude <- glm(d$count ~ 0 + cell + offset(shift), poisson, control = list(epsilon = 1e-12)); levels <- coef(crude)
      own <- diag(sandwich::vcovHC(crude, type = "HC0")) * n / (n - 1)
      slope <- cbind(0 * diag(cells), slope[, cells + 1:2] - crossprod(cell * exp(shift), d$W[, cells + 1:2]) / colSums(cell * exp(shift)))
    }
    data.frame(trial = name, model, estimates = spaced(contrast %*% b), se = se(contrast), log_rates = spaced(levels + log(mean(weight))), rate_se = se(slope, own))
  }
  rbind(report("nb-glm", coef(marginal), vcov(marginal)),
        report("nb-glm observed", fixef(observed)$cond, vcov(observed)$cond),
        report("nb-gee", coef(marginal), sandwich::vcovCL(marginal, cluster = d$participant, type = "HC0", cadjust = FALSE)),
        report("nb-glmm", fixef(random)$cond, vcov(random)$cond))
}
save_table(do.call(rbind, lapply(names(trials), analyses)), "values/analyses.csv", "glm.nb, glmmTMB and vcovCL", c("MASS", "glmmTMB", "sandwich"))

save_table(do.call(rbind, lapply(c("epilepsy", "sparse"), function(name) {
  d <- trials[[name]]; d$visit <- factor(d$visit)
  fit <- glmmTMB(count ~ factor(arm) * visit + offset(log(exposure)) + (1 | participant), d, family = nbinom2, dispformula = ~visit)
  zero <- dnbinom(0, predict(fit, type = "disp"), mu = predict(fit, type = "response"))
  data.frame(trial = name, observed = sum(d$count == 0), expected = sum(zero), sd = sqrt(sum(zero * (1 - zero))))
})), "values/mixed-model-zeros.csv", "Zeros expected given glmmTMB's fitted random effects", "glmmTMB")
