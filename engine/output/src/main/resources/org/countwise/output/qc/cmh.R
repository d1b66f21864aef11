tests$cmh <- function(e, p, d, arms) {
  with(two_by_two(e, p, arms), {
    sum(x - m * (x + y) / size) / sqrt(sum(w * (x + y) * (size - x - y) / size / (size - 1)))
  })
}
