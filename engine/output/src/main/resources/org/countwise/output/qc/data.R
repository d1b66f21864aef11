# Every column is read as text, less the apostrophe that keeps a spreadsheet from running a label as a formula.
read <- function(file, numbers) {
  plain <- function(text) sub("^'('*[-=+@\t\r\uff1d\uff0b\uff0d\uff20])", "\\1", text)
  d <- read.csv(file, colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8")
  d[] <- lapply(d, plain)
  numeric <- grepl(numbers, names(d)) & !names(d) %in% plan$categorical
  d[numeric] <- lapply(d[numeric], as.numeric)
  d
}
people <- read("submission/participants.csv", "^(baseline_|trigger|died_by|death_|covariate[.])")
people$R0 <- people$baseline_count / people$baseline_exposure

# A rule's datasets as a list. The recorded counts are imputation 0.
datasets <- function(rule, folder = "completed", observed = "observed") {
  file <- if (rule == "observed") file.path("submission", observed) else file.path(folder, rule)
  d <- read(paste0(file, ".csv"), "^(imputation|count|exposure|start|stop|event|death)$")
  split(d, d$imputation)
}

# The estimand's population, with each participant's count Y and exposure E over its visits.
totals <- function(e, d) {
  p <- people
  d <- d[d$visit %in% plan$visits[e$visits], ]
  id <- factor(d$participant, p$participant)
  p$Y <- c(tapply(d$count, id, sum, default = 0))
  p$E <- c(tapply(d$exposure, id, sum, default = 0))
  death <- if (all(d$imputation == 0)) p$death_observed else p$death_completed
  p$death_counts <- e$death == "event" & death %in% e$visits
  p$Y <- p$Y + p$death_counts
  p$stratum <- do.call(paste, c(list(""), lapply(unname(p[e$strata]), function(x) match(x, x))))
  for (filter in e$where) p <- p[p[[filter$column]] %in% filter$values, ]
  p
}

indicators <- function(x) 1 * outer(x, unique(x), "==")

# A column for each arm, and then the covariates that add something. `baseline` replaces the baseline term.
design <- function(e, p, baseline = NULL, first = indicators(p$arm), more = NULL) {
  if (!is.null(baseline)) p[intersect(plan$baseline, e$covariates)] <- list(baseline)
  columns <- lapply(unname(p[e$covariates]), function(x) if (is.character(x)) indicators(x) else x - mean(x))
  x <- do.call(cbind, c(list(first), columns, list(more)))
  decomposed <- qr(x)
  x[, sort(decomposed$pivot[seq_len(decomposed$rank)]), drop = FALSE]
}

# The weights that take one arm's coefficient from another's.
contrast <- function(p, arms, size) {
  replace(numeric(size), match(arms, unique(p$arm)), c(1, -1))
}

# An estimator takes the estimand, the participants and the dataset. It returns a function of two arms, which gives
# a list of the estimate, its variance and its degrees of freedom. A test's function gives a normal score.
estimators <- list()
tests <- list()
