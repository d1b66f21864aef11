needs_command <- function() {
  if (!nzchar(Sys.getenv("CI")) && !nzchar(Sys.getenv("COUNTWISE")) && !nzchar(Sys.which("countwise"))) {
    testthat::skip("needs the countwise command")
  }
}

# Thall and Vail's seizure counts, with invented dropout and sites.
trial <- MASS::epil[MASS::epil$subject %% 4 > 0 | MASS::epil$period < 3, c("subject", "trt", "period", "y", "base")]
trial$site <- factor(c(30, 10, 20)[trial$subject %% 3 + 1], c(30, 10, 20))

plan <- list(
  data = list(participant = "subject", arm = "trt", visit = "period", count = "y"),
  arms = list(reference = "placebo"),
  visits = 1:4,
  baseline = list(count = "base"),
  covariates = list(list(column = "site")),
  rules = list(list(name = "j2r", omega = 1), list(name = "worse", omega = 0, rateMultiplier = c(progabide = 1.5))),
  estimands = list(list(name = "total", summary = "rate-ratio"), list(name = "fewer", summary = "rate-difference")),
  analysis = list(model = "nb-glm"),
  imputations = 5
)

quietly <- function(expression) {
  suppressWarnings(expression, classes = "countwise_warning")
}

shared <- new.env()

shared_fit <- function() {
  needs_command()
  if (is.null(shared$fit)) {
    shared$fit <- quietly(countwise::run(plan, trial))
  }
  shared$fit
}

# Interrupts this process once the run says `cue`. Returns the folder that was to have the results.
interrupted <- function(cue, ...) {
  out <- tempfile()
  endless <- modifyList(plan, list(pooling = list(variance = "bootstrap", bootstrap = list(samples = 20000))))
  outcome <- tryCatch(
    withCallingHandlers(
      quietly(countwise::run(endless, trial, out = out, quiet = FALSE, ...)),
      message = function(said) {
        if (startsWith(conditionMessage(said), cue)) tools::pskill(Sys.getpid(), tools::SIGINT)
        invokeRestart("muffleMessage")
      }
    ),
    interrupt = function(condition) "interrupted"
  )
  testthat::expect_equal(outcome, "interrupted")
  out
}
