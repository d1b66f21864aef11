test_that("a protocol gives its verdicts and each analysis's results", {
  needs_command()
  file <- tempfile(fileext = ".json")
  jsonlite::write_json(plan_values(plan), file, auto_unbox = TRUE)
  claim <- function(name, analysis) list(name = name, analysis = analysis, estimand = "total", arm = "progabide")
  protocol <- list(
    analyses = list(all = list(plan = file), early = list(plan = file, with = list(visits = 1:3))),
    testing = list(procedure = "hochberg", hypotheses = list(claim("1", "all"), claim("2", "early")))
  )
  fit <- quietly(run(protocol, trial))
  expect_named(fit$analyses, c("all", "early"))
  rows <- fit$testing[fit$testing$rule == "observed", ]
  expect_equal(rows$hypothesis, c("1", "2"))
  expect_equal(rows$p_value[2], fit$analyses$early$estimands$p_value[1])
  expect_equal(rows$adjusted_p, p.adjust(rows$p_value, "hochberg"))
  expect_output(print(fit), "all, early")
})

test_that("glmmTMB's models and emmeans's contrasts are pooled as the same model from glm is", {
  skip_if_not_installed("glmmTMB")
  skip_if_not_installed("emmeans")
  pooled <- function(analysis) pool_analyses(shared_fit(), analysis, rules = "j2r")
  plain <- function(d) glm(count ~ arm, poisson, d)
  expected <- pooled(plain)[2, c("estimate", "se")]
  mixed <- pooled(function(d) glmmTMB::glmmTMB(count ~ arm, d, family = poisson))
  expect_equal(mixed[2, c("estimate", "se")], expected, tolerance = 1e-3)
  ratio <- pooled(function(d) emmeans::emmeans(plain(d), revpairwise ~ arm, type = "response", data = d))
  expect_equal(ratio[c("estimate", "se")], expected, tolerance = 1e-6, ignore_attr = TRUE)
})

test_that("no argument is on the line that cmd.exe reads", {
  call <- command_line("C:\\Program Files\\countwise.cmd", c("<65 & 100%", "say \"no\"", "C:\\out\\", ""))
  expect_match(call$arguments[5], "^\"(\"%COUNTWISE_ARGUMENT_[1-4]%\" ){4}\"\"\"$")
  expect_equal(unname(call$environment[3:5]), c("<65 & 100%", "say \"\"no\"\"", "C:\\out\\\\"))
})
