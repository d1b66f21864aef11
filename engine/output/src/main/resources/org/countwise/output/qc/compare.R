# One dataset's results for these rows of estimands.csv.
analyse <- function(e, d, rows) {
  everybody <- totals(e, d)
  found <- vector("list", nrow(rows))
  for (subgroup in unique(rows$subgroup)) {
    p <- everybody
    for (column in e$subgroups) {
      level <- paste0(column, "=", p[[paste0("column.", column)]])
      if (!startsWith(subgroup, paste0(column, "="))) next
      # An interaction model has an arm of its own for each arm and level.
      if (isTRUE(e$interaction)) p$arm <- paste(level, p$arm) else p <- p[level == subgroup, ]
    }
    if (!any(p$E > 0)) next
    answer <- suppressWarnings(estimators[[e$estimator]](e, p, d))
    for (k in which(rows$subgroup == subgroup)) {
      arms <- c(rows$arm[k], rows$versus[k])
      if (isTRUE(e$interaction) && subgroup != "") arms <- paste(subgroup, arms)
      score <- if (e$test != "wald") tests[[e$test]](e, p, d, arms)
      found[[k]] <- as.list(c(answer(arms), score = score))
    }
  }
  found
}

each <- function(analyses, name) vapply(analyses, function(one) c(one[[name]], NA_real_)[1], 0)

# Up to 5% of the analyses may fail, and are left out.
enough <- function(usable) mean(usable) >= 0.95 - 1e-9 && sum(usable) >= min(2, length(usable))

# Rubin's rules, with Barnard and Rubin's degrees of freedom when those of the complete data are finite.
rubin <- function(q, u, complete_df) {
  exists <- is.finite(q)
  usable <- exists & is.finite(u) & u > 1e-20
  if (!enough(usable)) return(list(estimate = if (enough(exists)) mean(q[exists]) else NA, se = NA, df = Inf))
  m <- sum(usable)
  if (m == 1) return(list(estimate = q, se = sqrt(u), df = complete_df))
  between <- (1 + 1 / m) * var(q[usable])
  total <- mean(u[usable]) + between
  share <- if (is.finite(complete_df)) max(1e-4, between / total) else between / total
  observed_df <- if (is.finite(complete_df)) (complete_df + 1) / (complete_df + 3) * complete_df * (1 - share) else Inf
  list(estimate = mean(q[usable]), se = sqrt(total), df = 1 / (share^2 / (m - 1) + 1 / observed_df))
}

pool <- function(e, analyses) {
  first <- analyses[[1]]
  single <- length(analyses) == 1
  own_df <- max(1, c(na.omit(each(analyses, "df")), 1)[1])
  df <- if (single) c(own_df[isTRUE(first$student)], Inf)[1] else if (is.na(plan$complete_df)) own_df else plan$complete_df
  r <- rubin(each(analyses, "estimate"), each(analyses, "variance"), df)
  limits <- r$estimate + c(-1, 1) * qt((1 + plan$confidence) / 2, r$df) * r$se
  if (single && !is.null(first$limits) && !anyNA(first$limits())) limits <- first$limits()
  test <- if (e$test == "wald") r else rubin(each(analyses, "score"), rep(1, length(analyses)), Inf)
  p <- 2 * pt(-abs(test$estimate - if (e$test == "wald") e$null else 0) / test$se, test$df)
  setNames(c(r$estimate, r$se, r$estimate, limits, p), numbers)
}

numbers <- c("estimate", "se", "value", "lower", "upper", "p_value")
reported <- read("estimands.csv", paste0("^(", paste(numbers, collapse = "|"), ")$"))
reported <- reported[reported$method %in% c("model", "rubin"), ]
recomputed <- matrix(NA_real_, nrow(reported), length(numbers), dimnames = list(NULL, numbers))
logged <- tolerance <- rep(NA, nrow(reported))
for (rule in unique(reported$rule)) {
  sets <- datasets(rule)
  if (!is.null(plan$from)) {
    timed <- datasets(rule, "completed-events", "observed-events")
    sets <- Map(function(d, events) structure(d, events = events), sets, timed)
  }
  for (e in estimands) {
    at <- which(reported$rule == rule & reported$estimand == e$name)
    if (length(at) == 0) next
    found <- lapply(sets, function(d) analyse(e, d, reported[at, ]))
    for (k in seq_along(at)) recomputed[at[k], ] <- pool(e, lapply(found, `[[`, k))
    logged[at] <- e$logged
    # A mixed model's optimiser stops sooner than a regression's.
    tolerance[at] <- if (e$estimator %in% c("mmrm", "nb-glmm")) 2e-3 else 1e-4
  }
}

# A number may differ by the tolerance times the standard error, on that error's scale. A p-value is compared as a normal score.
comparable <- function(x) cbind(x[, -6, drop = FALSE], qnorm(pmax(x[, 6], 1e-300) / 2))
theirs <- as.matrix(reported[numbers])
ratios <- which(logged)
scaled <- theirs
scaled[ratios, 3:5] <- log(theirs[ratios, 3:5])
unit <- cbind(matrix(ifelse(is.na(recomputed[, 2]), 1e-3, recomputed[, 2]), nrow(theirs), 5), 1)
unit[, 6] <- pmax(1, abs(comparable(recomputed)[, 6]), na.rm = TRUE)
gap <- abs(comparable(scaled) - comparable(recomputed)) / unit
agrees <- !is.na(tolerance) & rowSums(is.na(scaled) != is.na(recomputed) | (!is.na(gap) & gap > tolerance)) == 0
recomputed[ratios, 3:5] <- exp(recomputed[ratios, 3:5])

options(width = 250)
shown <- reported[c("estimand", "subgroup", "rule", "arm", "versus")]
for (name in numbers[-1]) shown[paste0(name, c("", "_R"))] <- signif(cbind(theirs[, name], recomputed[, name]), 5)
print(cbind(shown, check = ifelse(agrees, "agrees", "DIFFERS")), row.names = FALSE)
cat("\n", sum(agrees), " of ", length(agrees), " rows agree.\n", sep = "")
quit(status = if (length(agrees) > 0 && all(agrees)) 0 else 1)
