# The estimators lwyy and cox, and the log-rank test, on the observed counts of the trials that estimators.R writes.
source("make/estimator-rows.R")
library(survival)

# Each visit's time at risk starts four days after the last one's, and its events divide that time equally. That leaves gaps, and many ties.
as_events <- function(d) {
  d <- d[!is.na(d$count), ]
  rows <- d[rep(seq_len(nrow(d)), pmax(1, d$count)), ]
  k <- sequence(pmax(1, d$count))
  n <- pmax(1, rows$count)
  at <- function(k) (40 * (rows$visit - 1) * n + round(10 * rows$exposure) * k) / (10 * n)
  transform(rows, start = at(k - 1), stop = at(k), event = as.numeric(count > 0), baseline = log((base + 0.5) / base_exposure))
}
ask_events <- function(trial, ..., confidence = 0.95, reason = NULL) {
  keys <- list(...)
  first <- is.null(keys$estimator)
  d <- in_population(read_trial(trial), keys)
  d <- as_events(d[d$visit %in% or_else(keys$visits, 1:3), ])
  if (first) d <- d[ave(d$event, d$participant, FUN = function(x) cumsum(x) - x) == 0, ]
  d$stratum <- if (is.null(keys$strata)) 1 else interaction(d[keys$strata], drop = TRUE)
  model <- reformulate(c("factor(arm)", or_else(keys$covariates, c("baseline", "x", "g")), "strata(stratum)", if (!first) "cluster(participant)"), "Surv(start, stop, event)")
  fit <- if (is.null(reason)) coxph(model, d, ties = or_else(keys$ties, "efron"), control = coxph.control(eps = 1e-11))
  people <- aggregate(cbind(event, time = stop - start) ~ participant + arm, d, sum)
  contrast <- function(a) {
    if (!is.null(reason)) return(list(reason = reason))
    found <- wald(coef(fit)[a], sqrt(vcov(fit)[a, a]), confidence, back = exp)
    if (is.null(keys$test)) return(found)
    # survdiff takes no gaps, so this test is asked of one visit alone.
    test <- survdiff(Surv(stop, event) ~ arm + strata(stratum), d[d$arm %in% c(0, a), ])
    z <- sign(sum(matrix(test$obs - test$exp, 2)[2, ])) * sqrt(test$chisq)
    modifyList(found, list(statistic = z, p_value = 2 * pnorm(-abs(z))))
  }
  own <- function(a) {
    p <- people[people$arm == a, ]
    if (first) return(wald(mean(p$event), sqrt(mean(p$event) * (1 - mean(p$event)) / nrow(p)), confidence, back = function(x) min(1, max(0, x))))
    rate <- glm(event ~ offset(log(time)), poisson, p, control = glm.control(epsilon = 1e-12))
    wald(coef(rate), sqrt(sandwich::sandwich(rate)), confidence, back = exp)
  }
  arms <- sort(unique(d$arm))
  rbind(do.call(rbind, lapply(arms[-1], function(a) estimator_row(trial, keys, confidence, "", c(a, 0), sum(people$arm %in% c(a, 0)), contrast(a)))),
        if (is.null(reason)) estimator_row(trial, keys, confidence, "", 0, sum(people$arm == 0), own(0)))
}
lwyy <- function(trial, ...) ask_events(trial, summary = "rate-ratio", estimator = "lwyy", ...)
first <- function(trial, ...) ask_events(trial, summary = "first-event-hazard-ratio", ...)
save_table(rbind(
  lwyy("sites"),
  lwyy("sites", ties = "breslow", confidence = 0.9),
  lwyy("sites", strata = c("site", "g"), covariates = "x", visits = 2:3),
  lwyy("lopsided", strata = "site", ties = "breslow"),
  lwyy("coarse", where = list(site = c("a", "b"))),
  lwyy("confounded", strata = "site", reason = "nothing to be compared with"),
  first("coarse"),
  first("coarse", ties = "breslow", strata = "site"),
  first("coarse", test = "log-rank", visits = 1, strata = "site"),
  first("sites", test = "log-rank", visits = 2, covariates = "x"),
  first("lopsided", test = "log-rank", visits = 3, strata = "site", ties = "breslow")),
  "values/estimators-events.csv", "coxph, survdiff, glm and sandwich", c("survival", "sandwich"))
