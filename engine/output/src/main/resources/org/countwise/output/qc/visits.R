# The participants' rows in a dataset, with a column of x for each arm and visit, and then the covariates.
by_visit <- function(e, p, d) {
  d <- d[d$participant %in% p$participant, ]
  p <- p[match(d$participant, p$participant), ]
  d$time <- match(d$visit, plan$visits)
  cell <- paste(d$arm, d$time)
  d$R0 <- p$R0
  slopes <- if (e$estimator == "mmrm" && any(plan$baseline %in% e$covariates)) indicators(d$time) * p$R0
  d$x <- design(e, p, baseline = if (!is.null(slopes)) 0 * p$R0, first = indicators(cell), more = slopes)
  weights <- function(arms) {
    cells <- match(paste(rep(arms, each = length(e$visits)), e$visits), unique(cell))
    w <- rep(c(1, -1) / length(e$visits), each = length(e$visits))
    if (!anyNA(cells)) replace(numeric(ncol(d$x)), cells, w)
  }
  list(d = d, weights = weights)
}
