# Mixed models for repeated measures, by the mmrm package and by nlme::gls. The trials have a row for each participant.
set.seed(1)
repeated <- function(n, groups, visits) {
  d <- data.frame(group = (1:n) %% groups, baseline = round(rgamma(n, 4, 0.5), 2), x1 = round(rnorm(n, 50, 10)), x2 = rbinom(n, 1, 0.4))
  spread <- 1 + (1:visits) / 2
  noise <- matrix(rnorm(n * visits), n) %*% chol((0.3 + 0.7 * 0.6^abs(outer(1:visits, 1:visits, "-"))) * outer(spread, spread))
  for (j in 1:visits) d[[paste0("y", j)]] <- round(noise[, j] - 0.4 * j * d$group - (0.2 + 0.1 * j) * d$baseline + 0.05 * d$x1 + d$x2, 3)
  d
}
responses <- function(d) grep("^y", names(d), value = TRUE)
without <- function(d, missing) {
  d[responses(d)][missing] <- NA
  d
}
# Those with a high response are likelier to leave after it.
with_dropout <- function(d, rate) {
  y <- as.matrix(d[responses(d)])
  gone <- matrix(FALSE, nrow(y), ncol(y))
  for (j in 2:ncol(y)) gone[, j] <- gone[, j - 1] | runif(nrow(y)) < plogis(qlogis(rate) + 0.7 * c(scale(y[, j - 1])))
  without(d, gone)
}
with_gaps <- function(d, rate) without(d, matrix(runif(nrow(d) * length(responses(d))) < rate, nrow(d)))

repeated_trials <- list(
  complete = repeated(60, 2, 3),
  monotone = with_dropout(repeated(80, 2, 4), 0.15),
  gaps = with_gaps(repeated(70, 2, 4), 0.35),
  `three-groups` = with_gaps(with_dropout(repeated(90, 3, 3), 0.15), 0.1),
  `few-attended` = transform(repeated(80, 2, 3), y3 = replace(y3, -(1:8), NA)),
  small = with_dropout(repeated(18, 2, 3), 0.25),
  `one-visit` = repeated(30, 2, 1),
  `no-covariates` = with_gaps(repeated(40, 2, 3), 0.2)[c("group", "y1", "y2", "y3")],
  redundant = transform(with_gaps(repeated(50, 2, 3), 0.15), x3 = 2 * x1 - x2 + 1, x4 = baseline, x5 = 7, x6 = group),
  `empty-cell` = transform(with_gaps(repeated(60, 3, 3), 0.1), y2 = replace(y2, group == 2, NA)),
  # The last visit's five responses are an exact function of its coefficients and the earlier visits, so the likelihood has no maximum.
  `no-maximum` = transform(repeated(30, 2, 4), y4 = replace(y4, -(1:5), NA)))

repeated_answers <- function(name) {
  d <- repeated_trials[[name]]
  save_table(d, paste0("trials/mmrm-", name, ".csv"), "Simulated")
  d <- d[rowSums(!is.na(d[responses(d)])) > 0, ]
  visits <- length(responses(d))
  groups <- max(d$group) + 1
  long <- data.frame(id = rep(seq_len(nrow(d)), each = visits), time = seq_len(visits), y = c(t(d[responses(d)])))
  long <- transform(long[!is.na(long$y), ], visit = factor(time), participant = factor(id))
  common <- as.matrix(d[grep("^x", names(d))])
  design <- 1 * cbind(outer(d$group[long$id] * visits + long$time, seq_len(groups * visits), "=="),
                      if (!is.null(d$baseline)) outer(long$time, seq_len(visits), "==") * d$baseline[long$id], common[long$id, , drop = FALSE])
  colnames(design) <- paste0("w", seq_len(ncol(design)))
  decomposition <- qr(design)
  kept <- sort(decomposition$pivot[seq_len(decomposition$rank)])
  long <- cbind(long, design)
  terms <- c("0", colnames(design)[kept])

  by_mmrm <- function(...) {
    mmrm::mmrm(reformulate(c(terms, "us(visit | participant)"), "y"), long, optimizer = "BFGS", optimizer_control = list(reltol = 1e-16, maxit = 2000), ...)
  }
  if (name == "no-maximum") {
    stopifnot(inherits(try(suppressWarnings(mmrm::mmrm(reformulate(c(terms, "us(visit | participant)"), "y"), long)), silent = TRUE), "try-error"))
    return(NULL)
  }
  plain <- by_mmrm(method = "Satterthwaite")
  adjusted <- by_mmrm(method = "Kenward-Roger", vcov = "Kenward-Roger-Linear")
  second <- if (visits == 1) lm(reformulate(terms, "y"), long) else
    nlme::gls(reformulate(terms, "y"), long, nlme::corSymm(form = ~ time | id), nlme::varIdent(form = ~ 1 | time),
              control = list(tolerance = 1e-10, msTol = 1e-12, msMaxIter = 500, apVar = FALSE))

  # Weights run over the visits within each group: a difference at the last visit, its mean over the visits, and one group's own means.
  last <- 1 * (seq_len(visits) == visits)
  difference <- c(-1, 1, numeric(groups - 2))
  combinations <- unique(list(difference %x% last, difference %x% rep(1 / visits, visits), (seq_len(groups) == groups) %x% last,
                              (seq_len(groups) == 1) %x% rep(1 / visits, visits)))
  do.call(rbind, lapply(combinations, function(weights) {
    at_visit <- rowSums(matrix(weights, visits))
    l <- unname(c(weights, if (!is.null(d$baseline)) at_visit * mean(d$baseline), sum(at_visit) * colMeans(common))[kept])
    s <- mmrm::df_1d(plain, l)
    k <- mmrm::df_1d(adjusted, l)
    data.frame(trial = name, weights = spaced(weights), estimate = s$est, variance = s$se^2, df = s$df, kr_variance = k$se^2, kr_df = k$df,
               gls_estimate = sum(l * coef(second)), gls_variance = c(l %*% vcov(second) %*% l))
  }))
}
save_table(do.call(rbind, lapply(names(repeated_trials), repeated_answers)), "values/mmrm.csv",
           "mmrm::df_1d with Satterthwaite and Kenward-Roger-Linear; nlme::gls, or lm for one visit", c("mmrm", "nlme"))
