# needs: visits
# The rate ratio at one visit. An arm and visit without events has no finite rate, and tells nothing of the others.
at_visit <- function(e, p, d, model) {
  d <- d[d$participant %in% p$participant, ]
  rows <- by_visit(e, p, d[ave(d$count, d$arm, d$visit, FUN = sum) > 0, ])
  fit <- model(rows$d)
  df <- nrow(p) - ncol(design(e, p))
  function(arms) {
    w <- rows$weights(arms)
    if (!is.null(w)) list(estimate = sum(w * fit$b), variance = drop(w %*% fit$v %*% w), df = df)
  }
}
