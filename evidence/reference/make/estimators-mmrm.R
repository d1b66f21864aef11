# The estimator mmrm on the observed counts of the trials that estimators.R writes.
source("make/estimator-rows.R")
ask_mmrm <- function(trial, ..., confidence = 0.95, reason = NULL) {
  keys <- list(summary = "change-difference", estimator = "mmrm", ...)
  d <- in_population(read_trial(trial), keys)
  d <- transform(d[!is.na(d$count), ], baseline = base / base_exposure, male = as.numeric(g == "M"), visit = factor(visit), arm = factor(arm), participant = factor(participant))
  d$change <- or_else(keys$per, 1) * (d$count / d$exposure - d$baseline)
  people <- d[!duplicated(d$participant), ]
  terms <- c("0", "arm:visit", c(baseline = "baseline:visit", x = "x", g = "male")[or_else(keys$covariates, c("baseline", "x", "g"))])
  adjusted <- !is.null(keys$degreesOfFreedom)
  fit <- tryCatch(warning = function(w) NULL, error = function(e) NULL, mmrm::mmrm(
    reformulate(c(terms, "us(visit | participant)"), "change"), d, method = if (adjusted) "Kenward-Roger" else "Satterthwaite",
    vcov = if (adjusted) "Kenward-Roger-Linear" else "Asymptotic", optimizer = "BFGS", optimizer_control = list(reltol = 1e-15, maxit = 5000)))
  stopifnot(is.null(fit) == !is.null(reason))
  # The least-squares mean over the estimand's visits, at the participants' mean baseline and covariates.
  mean_of <- function(a) {
    grid <- merge(people[c("baseline", "x", "male")], data.frame(arm = factor(a, levels(d$arm)), visit = factor(or_else(keys$visits, 1:3), 1:3)))
    colMeans(model.matrix(reformulate(terms), grid))[names(coef(fit))]
  }
  arms <- as.integer(levels(d$arm))
  do.call(rbind, lapply(c(lapply(arms[-1], c, 0), as.list(arms)), function(a) {
    test <- if (!is.null(fit)) mmrm::df_1d(fit, mean_of(a[1]) - if (length(a) > 1) mean_of(a[2]) else 0)
    estimator_row(trial, keys, confidence, "", a, sum(people$arm %in% a), if (is.null(fit)) list(reason = reason) else wald(test$est, test$se, confidence, test$df))
  }))
}
save_table(rbind(
  ask_mmrm("sites", per = 28),
  ask_mmrm("sites", visits = 3, degreesOfFreedom = "kenward-roger", confidence = 0.9),
  ask_mmrm("sites", visits = 2:3, covariates = "x", where = list(site = c("a", "b"))),
  ask_mmrm("few-attended", visits = 3, covariates = "baseline"),
  ask_mmrm("few-attended", visits = 3, covariates = "baseline", degreesOfFreedom = "kenward-roger"),
  ask_mmrm("singular", reason = "covariance")),
  "values/estimators-mmrm.csv", "mmrm and df_1d", "mmrm")
