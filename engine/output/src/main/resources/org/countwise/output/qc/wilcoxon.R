# Van Elteren's test, which with one stratum is Wilcoxon's.
tests$wilcoxon <- function(e, p, d, arms) {
  p <- with_values(e, p[p$arm %in% arms, ])
  sums <- sapply(split(p, p$stratum), function(s) {
    score <- rank(s$v) / (nrow(s) + 1) - 0.5
    first <- s$arm == arms[1]
    c(sum(score[first]), if (nrow(s) > 1) sum(first) * mean(!first) * var(score) else 0)
  })
  sum(sums[1, ]) / sqrt(sum(sums[2, ]))
}
