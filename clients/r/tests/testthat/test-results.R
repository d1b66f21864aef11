test_that("print, tidy and plot show the estimands", {
  fit <- shared_fit()
  expect_output(print(fit), "total: rate-ratio.*j2r +progabide +placebo.*fewer: rate-difference")
  expect_equal(tidy(fit)$conf.high, fit$estimands$upper)
  expect_equal(tidy(fit, by_visit = TRUE)$estimate, exp(fit$estimates$estimate))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_equal(plot(fit)$rule, c("observed", "j2r", "worse"))
  expect_true(graphics::par("xlog"))
  expect_equal(unique(plot(fit, "fewer")$estimand), "fewer")
  expect_false(graphics::par("xlog"))
  expect_equal(plot(fit, by_visit = TRUE)$visit, rep(c("1", "2", "3", "4"), each = 3))
  expect_error(plot(fit, "other"), "\"total\", \"fewer\"")
})

test_that("mice takes the completed datasets, and pools them as the command does", {
  fit <- shared_fit()
  imputed <- suppressWarnings(mice::as.mids(completed(fit, "j2r")))
  expect_equal(sum(imputed$where), 4 * 59 - nrow(trial))
  expect_equal(mice::complete(imputed, 3)$count, subset(fit$completed$j2r, imputation == 3)$count)
  theirs <- summary(mice::pool(with(imputed, lm(log1p(count) ~ arm + site, subset = visit == "4"))), conf.int = TRUE)
  ours <- pool_analyses(
    fit, function(data, last) lm(log1p(count) ~ arm + site, subset(data, visit == last)),
    last = "4", rules = "j2r", complete_data_df = 55
  )
  expect_equal(ours$term, as.character(theirs$term))
  expect_equal(ours[c("estimate", "se", "df", "p_value", "lower", "upper")], theirs[c(2, 3, 5:8)], ignore_attr = TRUE)
})

test_that("an analysis that fails is reported, and never pooled in silence", {
  fit <- shared_fit()
  calls <- new.env()
  calls$made <- 0
  fragile <- function(data) {
    calls$made <- calls$made + 1
    if (calls$made == 2) stop("no luck")
    data.frame(term = "mean", estimate = 1000 * mean(data$count), std.error = 1)
  }
  said <- capture_warnings(pooled <- pool_analyses(fit, fragile))
  expect_match(said, "1 of the 5")
  expect_match(said[1], "no luck")
  expect_equal(is.na(pooled$se), c(TRUE, FALSE))
  expect_equal(pooled$estimate[2], 1000 * mean(fit$completed$worse$count))
  expect_error(pool_analyses(fit, function(data) stop("never")), "5 of the 5.*never")
  expect_error(completed(fit, "other"), "\"j2r\", \"worse\"")
})

test_that("completed datasets in Parquet are those of the CSV, or say what to install", {
  expected <- completed(shared_fit(), "j2r")
  fit <- quietly(countwise::run(c(plan, list(output = list(completed = "parquet"))), trial))
  expect_equal(fit$estimands, shared_fit()$estimands)
  if (any(vapply(c("nanoparquet", "arrow"), requireNamespace, TRUE, quietly = TRUE))) {
    expect_equal(completed(fit, "j2r"), expected)
  } else {
    expect_error(completed(fit, "j2r"), "Install the package nanoparquet or arrow")
  }
})
