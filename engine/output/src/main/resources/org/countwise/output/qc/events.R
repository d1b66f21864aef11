# The participants' rows of time at risk within the estimand's windows, with the events at the end of each.
event_rows <- function(e, p, d) {
  rows <- attr(d, "events")
  rows <- rows[rows$participant %in% p$participant, ]
  rows$who <- match(rows$participant, p$participant)
  if (!is.null(rows$death)) rows$event <- rows$event + rows$death * p$death_counts[rows$who]
  rows <- do.call(rbind, lapply(e$visits, function(j) {
    rows$event[rows$stop > plan$to[j]] <- 0
    transform(rows, start = pmax(start, plan$from[j]), stop = pmin(stop, plan$to[j]))
  }))
  rows <- rows[rows$start < rows$stop, ]
  rows <- rows[order(rows$who, rows$stop), ]
  if (e$estimator == "cox") {
    rows <- rows[ave(rows$event, rows$who, FUN = function(x) cumsum(x) - x) == 0, ]
    rows$event <- pmin(1, rows$event)
  }
  rows
}

library(survival)

# coxph takes one event in a row. So each further one gets a copy of the row, whose offset keeps it out of the risk sets.
cox_regression <- function(e, p, d, robust) {
  rows <- event_rows(e, p, d)
  times <- pmax(1, rows$event)
  rows <- rows[rep(seq_along(times), times), ]
  x <- design(e, p)
  rows$x <- x[rows$who, -1, drop = FALSE]
  rows$stratum <- p$stratum[rows$who]
  rows$shift <- -30 * (sequence(times) > 1)
  fit <- coxph(
    Surv(start, stop, event > 0) ~ x + strata(stratum) + offset(shift), rows,
    ties = e$ties, control = coxph.control(eps = 1e-11, iter.max = 50, timefix = FALSE), model = TRUE
  )
  v <- if (robust) crossprod(residuals(fit, "dfbeta", collapse = rows$who)) else fit$var
  function(arms) {
    if (!all(arms %in% p$arm[rows$who[rows$event > 0]])) return(NULL)
    w <- contrast(p, arms, ncol(x))[-1]
    if (sum(w * fit$var %*% w) > 1e6) return(NULL)
    df <- length(unique(rows$who)) - ncol(x) + 1
    list(estimate = sum((w * coef(fit))[w != 0]), variance = drop(w %*% v %*% w), df = df)
  }
}
