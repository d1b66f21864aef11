test_that("the observed rate ratio is that of glm.nb, with a factor as categories", {
  fit <- shared_fit()
  totals <- aggregate(cbind(y, periods = 1) ~ subject + trt + base + site, trial, sum)
  model <- MASS::glm.nb(y ~ trt + log(base + 0.5) + site + offset(log(periods)), totals)
  observed <- subset(fit$estimands, estimand == "total" & rule == "observed")
  expect_equal(observed$estimate, unname(coef(model)["trtprogabide"]), tolerance = 1e-5)
  expect_equal(grep("site", fit$posterior$parameter, value = TRUE), c("beta[site=10]", "beta[site=20]"))
  expect_type(fit$estimates$visit, "character")
  expect_s3_class(fit$estimand_arms, "data.frame")
})

test_that("an estimand's estimator, test and population are those of R's own functions", {
  needs_command()
  asked <- plan
  asked$estimands <- list(
    list(name = "poisson", summary = "rate-ratio", estimator = "scaled-poisson", covariates = "baseline"),
    list(name = "ranks", summary = "rate-shift", test = "wilcoxon", where = list(site = c(10, 20)))
  )
  observed <- subset(tidy(quietly(run(asked, trial))), rule == "observed")
  totals <- aggregate(cbind(y, periods = 1) ~ subject + trt + base + site, trial, sum)
  model <- glm(y ~ trt + log(base + 0.5) + offset(log(periods)), quasipoisson, totals)
  some <- subset(totals, site != 30)
  ranks <- wilcox.test(y / periods ~ trt, some, exact = FALSE, correct = FALSE)
  expect_equal(observed$std.error[1], sqrt(vcov(model)[2, 2]), tolerance = 1e-4)
  expect_equal(observed$p.value[2], ranks$p.value, tolerance = 1e-6)
  expect_equal(observed$test, c("wald", "wilcoxon"))
  expect_equal(observed$participants, c(nrow(totals), nrow(some)))
})

test_that("tibbles, labelled columns, a participant file and a plan's file give the same results", {
  fit <- shared_fit()
  counts <- tibble::tibble(
    subject = trial$subject, period = trial$period, nested = as.list(trial$y),
    y = haven::labelled_spss(as.double(trial$y), c(`Not done` = 999), na_values = 999, label = "Seizures")
  )
  counts <- rbind(counts, counts[1, ])
  counts[nrow(counts), c("subject", "period", "y")] <- list(4L, 3L, 999)
  people <- unique(trial[c("subject", "trt", "base", "site")])
  people$trt <- haven::labelled(as.integer(people$trt), c(placebo = 1L, progabide = 2L))
  file <- tempfile(fileext = ".json")
  jsonlite::write_json(countwise:::plan_values(plan), file, auto_unbox = TRUE)
  expect_identical(quietly(run(file, counts, people))$estimands, fit$estimands)
})

test_that("labels come back as they went in", {
  needs_command()
  odd <- transform(trial, trt = ifelse(trt == "placebo", "NA", "=\u00b5g \"high\", 007"))
  odd$subject <- sprintf("%03d", odd$subject)
  changed <- modifyList(plan, list(arms = list(reference = "NA"), output = list(adam = TRUE, studyId = "S")))
  changed$rules <- plan$rules[1]
  fit <- quietly(run(changed, odd))
  expect_equal(levels(fit$completed$j2r$arm), unique(odd$trt))
  expect_equal(fit$completed$j2r$participant[1], "001")
  expect_equal(unique(fit$estimands$versus), "NA")
  expect_equal(haven::read_xpt(file.path(fit$folder, "adam/j2r.xpt"))$AVAL, fit$completed$j2r$count, ignore_attr = TRUE)
})

test_that("errors and warnings have the command's words", {
  needs_command()
  wrong <- trial
  wrong$y[7] <- 2.5
  expect_error(run(plan, wrong), "^data, row 7.*2\\.5", class = "countwise_input_error")
  expect_error(run(c(plan, imputaions = 3), trial), "^[^,]*imputaions.*imputations", class = "countwise_input_error")
  expect_error(run(plan, "absent.csv"), "absent.csv, which does not exist")
  expect_error(check_trial(plan, trial[0, ]), "no rows", class = "countwise_input_error")
  coded <- trial
  coded$y <- haven::labelled(replace(coded$y, 3, 999L), c(`Not done` = 999L))
  said <- capture_warnings(expect_output(check_trial(plan, coded), "59 participants in 2 arms"))
  expect_match(said, "labels for only some of its values", all = FALSE)
  expect_match(said, "999.*data\\.missing", all = FALSE)
})

test_that("a command that cannot be found is explained", {
  earlier <- Sys.getenv("COUNTWISE")
  on.exit(Sys.setenv(COUNTWISE = earlier))
  Sys.setenv(COUNTWISE = "no-such-program")
  expect_error(run(plan, trial), "COUNTWISE is \"no-such-program\"", class = "countwise_error")
})

test_that("an interrupt stops the run, and leaves nothing behind", {
  needs_command()
  skip_on_os("windows")
  out <- interrupted("Bootstrapping")
  expect_false(file.exists(out))
  expect_false(any(grepl(out, system2("ps", c("-A", "-ww", "-o", "args"), stdout = TRUE), fixed = TRUE)))
  expect_length(list.files(tempdir(), "^countwise-input"), 0)
})

test_that("a server gives the same results, and an interrupt cancels there", {
  server <- Sys.getenv("COUNTWISE_TEST_SERVER")
  skip_if(!nzchar(server) && !nzchar(Sys.getenv("CI")), "needs a server's URL in COUNTWISE_TEST_SERVER")
  expect_identical(quietly(run(plan, trial, server = server))$estimands, shared_fit()$estimands)
  interrupted("Submitted", server = server)
  expect_equal(jsonlite::fromJSON(paste0(server, "/v1/fits"))$total, 1)
})
