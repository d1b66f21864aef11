# The log-rank test, with the hypergeometric variance. survdiff would take no gaps in the time at risk.
tests$`log-rank` <- function(e, p, d, arms) {
  p <- p[p$arm %in% arms, ]
  rows <- event_rows(e, p, d)
  first <- p$arm[rows$who] == arms[1]
  stratum <- p$stratum[rows$who]
  sums <- sapply(which(rows$event > 0), function(k) {
    risk <- stratum == stratum[k] & rows$start < rows$stop[k] & rows$stop >= rows$stop[k]
    tied <- sum(rows$event[risk & rows$stop == rows$stop[k]])
    share <- mean(first[risk])
    c(first[k] - share, share * (1 - share) * (sum(risk) - tied) / max(1, sum(risk) - 1))
  })
  if (length(sums) == 0) NA else sum(sums[1, ]) / sqrt(sum(sums[2, ]))
}
