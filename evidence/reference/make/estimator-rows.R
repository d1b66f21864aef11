# What estimators.R and estimators-mmrm.R share: reading a trial, and the layout of their rows.
read_trial <- function(name) read.csv(paste0("trials/estimands-", name, ".csv"), comment.char = "#", colClasses = c(g = "character"))
yaml_list <- function(x) sprintf("[%s]", paste(x, collapse = ";"))

# An estimand's keys as a plan has them, with semicolons in place of commas.
yaml_keys <- function(keys) {
  value <- function(key, x) {
    switch(key,
      visits = yaml_list(paste0("V", x - 1)),
      compare = yaml_list(sapply(x, function(pair) yaml_list(paste0("A", pair)))),
      where = sprintf("{%s: %s}", names(x), yaml_list(x[[1]])),
      covariates = , strata = , subgroups = yaml_list(x),
      x)
  }
  paste(names(keys), mapply(value, names(keys), keys), sep = ": ", collapse = "; ")
}
or_else <- function(x, otherwise) if (is.null(x)) otherwise else x
in_population <- function(d, keys) if (is.null(keys$where)) d else d[d[[names(keys$where)]] %in% keys$where[[1]], ]

# `arms` is a pair for a contrast. The estimate is on the scale of its standard error, and the limits are as reported.
estimator_row <- function(trial, keys, confidence, subgroup, arms, participants, found) {
  row <- list(estimate = NA, se = NA, statistic = NA, p_value = NA, lower = NA, upper = NA, reason = "")
  row[names(found)] <- lapply(found, function(x) unname(c(x)))
  if (length(arms) == 1) row$p_value <- NA
  data.frame(trial, spec = yaml_keys(keys), confidence, subgroup, arm = paste0("A", arms[1]), versus = if (length(arms) > 1) paste0("A", arms[2]) else "", participants, row)
}
wald <- function(estimate, se, confidence, df = Inf, back = identity) {
  half <- qt((1 + confidence) / 2, df) * se
  list(estimate = estimate, se = se, p_value = 2 * pt(-abs(estimate / se), df), lower = back(estimate - half), upper = back(estimate + half))
}
