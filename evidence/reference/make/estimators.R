# The estimators and tests that a protocol can name, on the observed counts, with their p-values and limits.
source("make/estimator-rows.R")
set.seed(1)
at_sites <- function(arm, draw, leave = 0.2) {
  n <- length(arm)
  people <- data.frame(participant = 1:n, arm, x = round(rnorm(n, 50, 10)), g = sample(c("F", "M"), n, TRUE), site = sample(c("a", "b", "c"), n, TRUE),
                       frailty = rgamma(n, 2, 2), base_exposure = sample(c(2.8, 3.5), n, TRUE), trigger = ifelse(runif(n) < leave, sample(3, n, TRUE), 4))
  people$base <- 1 + rpois(n, 2 * people$frailty * people$base_exposure)
  d <- merge(people, data.frame(visit = 1:3))
  d <- d[order(d$participant, d$visit), ]
  d$exposure <- round(runif(nrow(d), 1, 3), 1)
  d$count <- draw(d, 1.5 * d$frailty * d$exposure * exp(-0.3 * d$arm * (1 + (d$site == "b")) + 0.01 * (d$x - 50) + 0.2 * (d$g == "M")))
  d$count[d$visit >= d$trigger] <- NA
  d$frailty <- NULL
  d
}
dispersed <- function(d, mu) rnbinom(nrow(d), 3, mu = mu)
made <- list(
  sites = at_sites(1:180 %% 3, dispersed),
  # Site d has only the reference arm, and site e has one participant.
  lopsided = transform(at_sites(1:70 %% 2, dispersed, 0), site = ifelse(participant == 1, "e", ifelse(participant %% 10 == 0, "d", site))),
  # Each arm has a site to itself.
  confounded = transform(at_sites(1:30 %% 2, dispersed, 0), site = c("a", "b")[arm + 1]),
  # Whole exposures and few events tie most of the rates.
  coarse = transform(at_sites(1:90 %% 2, function(d, mu) rpois(nrow(d), mu / 8), 0), exposure = 0.7, base = 1 + base %% 3, base_exposure = 2.1),
  # Two of 31 are free of events, against none of 28.
  rare = at_sites(rep(1:0, c(31, 28)), function(d, mu) (1 + dispersed(d, mu)) * (d$participant > 2), 0),
  # Everybody has the same rate, so nobody responds.
  constant = transform(at_sites(1:24 %% 2, dispersed, 0), count = 2, exposure = 1),
  `few-attended` = transform(at_sites(1:80 %% 2, dispersed, 0), count = ifelse(visit == 3 & participant > 10, NA, count)),
  # The second visit repeats the first, so the covariance is singular.
  singular = transform(at_sites(1:40 %% 2, dispersed, 0), exposure = 1, count = count[3 * participant - ifelse(visit == 3, 0, 2)]))
for (name in names(made)) save_table(made[[name]], paste0("trials/estimands-", name, ".csv"), "Simulated")

# One row for each analysed participant.
analysed <- function(trial, keys) {
  d <- in_population(read_trial(trial), keys)
  seen <- d$visit %in% or_else(keys$visits, 1:3) & !is.na(d$count)
  p <- d[d$visit == 1, ]
  p$Y <- c(tapply(ifelse(seen, d$count, 0), d$participant, sum))
  p$E <- c(tapply(d$exposure * seen, d$participant, sum))
  p$R0 <- p$base / p$base_exposure
  p$failed <- !is.null(keys$triggered) & p$trigger <= max(or_else(keys$visits, 3))
  # Whole tenths decide who responds, so that no rounding can.
  p$responds <- !p$failed & 100 * p$Y * round(10 * p$base_exposure) <= (100 - or_else(keys$reduction, 0)) * p$base * round(10 * p$E)
  p$stratum <- if (is.null(keys$strata)) factor(rep(1, nrow(p))) else interaction(p[keys$strata], drop = TRUE)
  p[p$E > 0 | p$failed, ]
}
varying <- function(p, terms) Filter(function(term) length(unique(p[[term]])) > 1, terms)
adjusted_for <- function(p, keys) varying(p, or_else(keys$covariates, c("baseline", "x", "g")))

# Each of the next three returns a function of one arm or a pair, and of a subgroup's level.
by_regression <- function(p, keys, confidence) {
  per <- or_else(keys$per, 1)
  logged <- function(rate) log(per * rate + or_else(keys$plus, 1))
  p$baseline <- switch(keys$summary, `change-difference` = p$R0, `geometric-mean-ratio` = logged(p$R0), log((p$base + 0.5) / p$base_exposure))
  p$v <- switch(keys$summary, `change-difference` = per * (p$Y / p$E - p$R0), `geometric-mean-ratio` = logged(p$Y / p$E), `responder-odds-ratio` = p$responds, p$Y)
  p$arm <- factor(p$arm)
  crossed <- !is.null(keys$subgroupModel)
  p$level <- if (crossed) p[[keys$subgroups]] else ""
  terms <- c(if (crossed) "arm * level" else "arm", setdiff(adjusted_for(p, keys), if (crossed) keys$subgroups))
  counts <- reformulate(c(terms, "offset(log(E))"), "v")
  close <- glm.control(epsilon = 1e-12, maxit = 200)
  fit <- if (identical(keys$estimator, "scaled-poisson")) glm(counts, quasipoisson, p, control = close)
         else if (keys$summary == "rate-ratio") glm.nb(counts, p, control = close)
         else if (keys$summary == "responder-odds-ratio") glm(reformulate(terms, "v"), binomial, p, control = close)
         else lm(reformulate(terms, "v"), p)
  covariance <- if (is.null(keys$covariance)) vcov(fit) else sandwich::vcovHC(fit, type = "HC0")
  df <- if (inherits(fit, "glm")) Inf else fit$df.residual
  link <- family(fit)
  unit <- if (link$link == "log") per else 1
  # The mean prediction for a level's participants as if all were in one arm, with its gradient.
  as_if <- function(a, level) {
    design <- model.matrix(reformulate(terms), transform(p, arm = factor(a, levels(arm))))[!crossed | p$level == level, ]
    eta <- drop(design %*% coef(fit))
    list(row = design[1, ], each = unit * link$linkinv(eta), gradient = unit * colMeans(design * link$mu.eta(eta)))
  }
  se_of_mean <- function(m) sqrt(drop(m$gradient %*% covariance %*% m$gradient) + var(m$each) / length(m$each))
  back <- switch(keys$summary, `change-difference` = , `rate-difference` = identity, exp)
  answer <- function(arms, level) {
    own <- as_if(arms[1], level)
    if (length(arms) == 1) {
      eta <- link$linkfun(mean(own$each))
      return(wald(eta, se_of_mean(own) / link$mu.eta(eta), confidence, df, if (link$link == "identity") back else link$linkinv))
    }
    d <- Map(`-`, own, as_if(arms[2], level))
    if (keys$summary == "rate-difference") return(wald(mean(d$each), se_of_mean(d), confidence))
    wald(sum(d$row * coef(fit)), sqrt(drop(d$row %*% covariance %*% d$row)), confidence, df, back)
  }
  if (!crossed) return(answer)
  products <- grep(":", names(coef(fit)))
  statistic <- drop(coef(fit)[products] %*% solve(covariance[products, products], coef(fit)[products])) / length(products)
  if (is.finite(df) && is.null(keys$covariance)) stopifnot(all.equal(statistic, drop1(fit, test = "F")["arm:level", "F value"]))
  structure(answer, test = data.frame(statistic, numerator_df = length(products), denominator_df = if (is.finite(df)) df else NA,
                                      p_value = pf(statistic, length(products), df, lower.tail = FALSE)))
}

# The normal score of the first arm's sum of scores, under permutation within strata. coin takes no stratum of one.
permutation_score <- function(q, first, scores) {
  q$first <- factor(q$arm == first, c(TRUE, FALSE))
  q <- droplevels(q[ave(q$Y, q$stratum, FUN = length) > 1, ])
  transformed <- function(data) coin::trafo(data, numeric_trafo = scores, block = q$stratum)
  c(coin::statistic(coin::independence_test(v ~ first | stratum, q, ytrafo = transformed), "standardized"))
}
scored <- function(z) list(statistic = z, p_value = 2 * pnorm(-abs(z)))
from_p <- function(p, direction) scored(-sign(direction) * qnorm(p / 2))
untested <- list(statistic = NA, p_value = NA)

by_ranks <- function(p, keys, confidence) {
  p$v <- signif(if (keys$summary == "rate-shift") or_else(keys$per, 1) * p$Y / p$E else round(100 * (p$Y / p$E / p$R0 - 1), 10), 12)
  p$baseline <- rank(signif(p$R0, 12))
  function(arms, level) {
    v <- split(p$v, p$arm)[as.character(arms)]
    n <- lengths(v)
    values <- sort(if (length(arms) > 1) outer(v[[1]], v[[2]], "-") else v[[1]])
    ends <- function(z) {
      k <- floor(if (length(arms) > 1) prod(n) / 2 - z * sqrt(prod(n) * (sum(n) + 1) / 12) else (n + 1) / 2 - z * sqrt(n) / 2)
      c(values[k], rev(values)[k])
    }
    se <- diff(ends(qnorm(0.975))) / (2 * qnorm(0.975))
    if (is.null(keys$test)) return(wald(median(values), se, confidence))
    limits <- ends(qnorm((1 + confidence) / 2))
    found <- list(estimate = median(values), se = if (se > 1e-9) se else NA, lower = limits[1], upper = limits[2])
    q <- p[p$arm %in% arms, ]
    if (length(arms) == 1 || var(p$v) == 0) return(found)
    if (keys$test == "wilcoxon") {
      if (all(rowSums(table(q$stratum, q$arm) > 0) < 2)) return(found)
      test <- scored(permutation_score(q, arms[1], function(y) rank(y) / (length(y) + 1)))
      if (is.null(keys$strata)) stopifnot(all.equal(test$p_value, wilcox.test(v[[1]], v[[2]], exact = FALSE, correct = FALSE)$p.value))
      return(c(found, test))
    }
    p$arm <- relevel(factor(p$arm), as.character(arms[2]))
    row <- coef(summary(lm(reformulate(c("arm", adjusted_for(p, keys), varying(p, "stratum")), "rank(v)"), p)))[paste0("arm", arms[1]), ]
    c(found, from_p(row[4], row[1]))
  }
}

# Miettinen and Nurminen (1985), with the closed form of their appendix for the restricted maximum.
score_limits <- function(x, m, y, n, confidence) {
  size <- m + n
  w <- m * n / size
  d <- weighted.mean(x / m - y / n, w)
  beyond <- function(delta) {
    l2 <- (m + 2 * n) * delta - size - x - y
    l1 <- (n * delta - size - 2 * y) * delta + x + y
    q <- l2^3 / (3 * size)^3 - l1 * l2 / (6 * size^2) + y * delta * (1 - delta) / (2 * size)
    r <- ifelse(q < 0, -1, 1) * sqrt(l2^2 / (3 * size)^2 - l1 / (3 * size))
    p0 <- 2 * r * cos((pi + acos(pmin(1, q / r^3))) / 3) - l2 / (3 * size)
    (d - delta)^2 * sum(w)^2 - qchisq(confidence, 1) * sum(w^2 * ((p0 + delta) * (1 - p0 - delta) / m + p0 * (1 - p0) / n) * size / (size - 1))
  }
  list(lower = uniroot(beyond, c(-0.999, d - 1e-4), tol = 1e-12)$root, upper = uniroot(beyond, c(d + 1e-4, 0.999), tol = 1e-12)$root)
}

by_tables <- function(p, keys, confidence) {
  p$v <- as.numeric(p$responds)
  function(arms, level) {
    q <- p[p$arm %in% arms, ]
    if (length(arms) == 1) {
      limits <- binom.test(sum(q$v), nrow(q), conf.level = confidence)$conf.int
      return(list(estimate = mean(q$v), se = if (var(q$v) > 0) sqrt(mean(q$v) * (1 - mean(q$v)) / nrow(q)) else NA, lower = limits[1], upper = limits[2]))
    }
    tables <- table(factor(q$arm, arms), factor(q$v, 1:0), q$stratum)
    tables <- tables[, , apply(tables, 3, function(one) all(rowSums(one) > 0)), drop = FALSE]
    if (!length(tables)) return(list())
    x <- tables[1, 1, ]; m <- x + tables[1, 2, ]; y <- tables[2, 1, ]; n <- y + tables[2, 2, ]
    odds <- keys$summary == "responder-odds-ratio"
    found <- if (odds && sum(y) == 0) list() else if (sum(x + y) == 0) list(estimate = 0) else {
      fit <- suppressWarnings(metafor::rma.mh(ai = x, n1i = m, ci = y, n2i = n, measure = if (odds) "OR" else "RD", add = 0, to = "none", drop00 = FALSE))
      wald(c(fit$beta), fit$se, confidence, back = if (odds) exp else identity)
    }
    if (!odds) found <- modifyList(found, score_limits(x, m, y, n, confidence))
    found <- modifyList(found, switch(or_else(keys$test, "wald"),
      wald = list(),
      cmh = if (sum(x + y) == 0) untested else scored(permutation_score(q, arms[1], identity)),
      exact = from_p(min(1, fisher.test(tables[, , 1])$p.value), x / m - y / n)))
    if (length(x) > 1 && identical(keys$test, "cmh") && sum(y) > 0) {
      base <- mantelhaen.test(tables, correct = FALSE, conf.level = confidence)
      stopifnot(all.equal(found$p_value, base$p.value), !odds || all.equal(unname(c(found$lower, found$upper)), c(base$conf.int)))
    }
    found
  }
}

interaction_tests <- NULL
# `reason` holds words that the explanation of a contrast's missing numbers must have.
ask <- function(trial, ..., confidence = 0.95, reason = "") {
  keys <- list(...)
  everybody <- analysed(trial, keys)
  method <- if (endsWith(keys$summary, "shift")) by_ranks else if (identical(keys$estimator, "mantel-haenszel")) by_tables else by_regression
  arms <- sort(unique(everybody$arm))
  targets <- c(or_else(keys$compare, lapply(arms[-1], c, 0)), as.list(arms))
  levels <- if (is.null(keys$subgroups)) "" else sort(unique(read_trial(trial)[[keys$subgroups]]))
  crossed <- if (!is.null(keys$subgroupModel)) method(everybody, keys, confidence)
  if (!is.null(crossed)) interaction_tests <<- rbind(interaction_tests, data.frame(trial, spec = yaml_keys(keys), attr(crossed, "test")))
  do.call(rbind, lapply(levels, function(level) {
    p <- if (level == "") everybody else everybody[everybody[[keys$subgroups]] == level, ]
    answer <- if (nrow(p) == 0) function(...) list(reason = "nobody") else or_else(crossed, method(p, keys, confidence))
    do.call(rbind, lapply(targets, function(a) {
      found <- modifyList(list(reason = if (length(a) > 1) reason else ""), answer(a, level))
      estimator_row(trial, keys, confidence, if (level == "") "" else paste0(keys$subgroups, "=", level), a, sum(p$arm %in% a), found)
    }))
  }))
}
poisson_scaled <- function(...) ask(..., estimator = "scaled-poisson")
tabled <- function(trial, summary, ...) ask(trial, summary = paste0("responder-", summary), estimator = "mantel-haenszel", ...)
crossed <- function(...) ask("sites", ..., subgroupModel = "interaction")
pairs <- list(1:0, c(2, 0), 1:2)
two_sites <- list(site = c("a", "b"))

save_table(rbind(
  poisson_scaled("sites", summary = "rate-ratio", compare = pairs),
  poisson_scaled("sites", summary = "rate-difference", per = 7, visits = 2:3, covariates = c("baseline", "g"), confidence = 0.9),
  poisson_scaled("sites", summary = "rate-ratio", covariance = "sandwich", where = list(g = "F")),
  poisson_scaled("below-poisson", summary = "rate-ratio"),
  ask("sites", summary = "rate-ratio", covariates = "x", where = two_sites),
  ask("sites", summary = "rate-ratio", covariates = character()),
  ask("sites", summary = "change-difference", per = 28, covariates = c("x", "g"), confidence = 0.99),
  ask("sites", summary = "geometric-mean-ratio", compare = pairs),
  ask("sites", summary = "geometric-mean-ratio", per = 28, plus = 0.5, visits = 3, covariates = "baseline", where = two_sites, subgroups = "site", confidence = 0.9),
  ask("sites", summary = "responder-odds-ratio", reduction = 50, covariates = "g", where = two_sites),

  crossed(summary = "rate-ratio", subgroups = "site"),
  crossed(summary = "rate-ratio", subgroups = "g", covariance = "sandwich", compare = list(2:1)),
  crossed(summary = "rate-ratio", estimator = "scaled-poisson", subgroups = "site", where = two_sites),
  crossed(summary = "change-difference", subgroups = "site", per = 28, confidence = 0.9),
  crossed(summary = "geometric-mean-ratio", subgroups = "g", per = 28),
  crossed(summary = "responder-odds-ratio", reduction = 50, subgroups = "g", covariates = "baseline"),

  tabled("sites", "odds-ratio", reduction = 50, test = "cmh", strata = c("site", "g"), compare = pairs),
  tabled("sites", "odds-ratio", reduction = 50, triggered = "failure", confidence = 0.9),
  tabled("sites", "odds-ratio", reduction = 75, test = "exact", compare = pairs),
  tabled("sites", "difference", reduction = 50, test = "cmh", strata = "site", compare = pairs, confidence = 0.9),
  tabled("sites", "difference", reduction = 50, strata = "g", where = two_sites, subgroups = "site"),
  tabled("lopsided", "odds-ratio", reduction = 50, test = "cmh", strata = "site"),
  tabled("lopsided", "difference", reduction = 50, test = "cmh", strata = "site"),
  tabled("confounded", "difference", reduction = 50, test = "cmh", strata = "site", reason = "no stratum has both arms"),
  tabled("rare", "difference", reduction = 100, test = "exact"),
  tabled("rare", "difference", reduction = 100, test = "cmh", strata = "g"),
  tabled("rare", "odds-ratio", reduction = 100, test = "cmh", reason = "nobody in A0 responds"),
  tabled("constant", "difference", reduction = 100, test = "exact", reason = "responds alike"),
  tabled("constant", "difference", reduction = 100, test = "cmh", reason = "responds alike"),
  tabled("constant", "odds-ratio", reduction = 100, test = "cmh", strata = "g", reason = "nobody in A1 responds"),

  ask("sites", summary = "rate-shift", per = 28, confidence = 0.9),
  ask("sites", summary = "percent-change-shift", test = "wilcoxon", compare = pairs),
  ask("sites", summary = "rate-shift", per = 7, test = "wilcoxon", strata = c("site", "g"), compare = pairs, confidence = 0.9),
  ask("sites", summary = "percent-change-shift", test = "rank-ancova", compare = pairs),
  ask("sites", summary = "rate-shift", test = "rank-ancova", strata = "site", covariates = "baseline", visits = 2:3, where = list(g = "M")),
  ask("sites", summary = "rate-shift", test = "rank-ancova", covariates = "x", where = two_sites, subgroups = "site"),
  ask("lopsided", summary = "percent-change-shift", test = "wilcoxon", strata = "site"),
  ask("lopsided", summary = "percent-change-shift", test = "rank-ancova", strata = "site"),
  ask("confounded", summary = "rate-shift", test = "wilcoxon", strata = "site", reason = "of one stratum"),
  ask("coarse", summary = "percent-change-shift", test = "wilcoxon", strata = "g"),
  ask("coarse", summary = "percent-change-shift", test = "rank-ancova"),
  ask("coarse", summary = "rate-shift", test = "wilcoxon", visits = 1, reason = "ties"),
  ask("constant", summary = "rate-shift", test = "wilcoxon", reason = "ties"),
  ask("constant", summary = "rate-shift", test = "rank-ancova", reason = "fits perfectly")),
  "values/estimators.csv", "glm, glm.nb, lm, vcovHC, rma.mh, mantelhaen.test, fisher.test, binom.test, wilcox.test, independence_test, all pairwise differences, and Miettinen and Nurminen's closed form",
  c("MASS", "sandwich", "metafor", "coin"))
save_table(interaction_tests, "values/interactions.csv", "Wald tests of the product terms in glm, glm.nb and lm, and drop1", c("MASS", "sandwich"))
