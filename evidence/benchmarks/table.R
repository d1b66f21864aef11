# Times Countwise beside the R baseline, and prints the table in docs/performance.md. evidence/benchmarks/run starts it.
source("evidence/benchmarks/timing.R")
baseline <- function(plan) {
  lines <- system2("Rscript", c("evidence/benchmarks/baseline/pipeline.R", plan), stdout = TRUE, stderr = FALSE)
  value <- function(name) as.numeric(sub(".* ", "", grep(name, lines, value = TRUE)))
  list(total = sum(value("_seconds")), ess_rate = value("min_bulk_ess") / value("fit_seconds"))
}

bladder <- variant("bladder"); r <- baseline(bladder); invisible(countwise(bladder))
whole <- median(replicate(5, countwise(bladder)))
faster("`countwise run` on bladder, whole process", whole, r$total)
newer <- Sys.getenv("JAVA_25_HOME")
if (nzchar(newer)) {
  earlier <- Sys.getenv("JAVA_HOME"); Sys.setenv(JAVA_HOME = newer)
  faster("The same on Java 25", median(replicate(6, countwise(bladder))[-1]), r$total)
  Sys.setenv(JAVA_HOME = earlier)
}

tr <- read_trial(bladder); completed <- subset(read.csv(file.path(out, "completed/j2r.csv")), imputation == 1)
y <- matrix(completed$count, tr$n, tr$J, byrow = TRUE)[match(tr$ids, unique(completed$participant)), ]
stopifnot(max(abs(analyse(tr, y)$estimate - subset(read.csv(file.path(out, "analyses.csv")), rule == "j2r" & imputation == 1)$estimate)) < 1e-4)
faster("One `nb-glmm` fit, warm, with estimates within 1e-4", jmh("mixedModel"), 1000 * median(replicate(3, seconds(analyse(tr, y)))), "ms")

ess_rate <- function(case, ...) median(sapply(1:3, function(seed) {
  countwise(variant(case, sampler = list(chains = 4L, draws = 5000L), imputations = 2L, seed = seed, ...))
  min(read.csv(file.path(out, "posterior.csv"))$ess_bulk) / jsonlite::fromJSON(file.path(out, "manifest.json"))$seconds$sample
}))
ours <- ess_rate("bladder")
row("Smallest bulk ESS per second on bladder", figure(ours), figure(r$ess_rate), figure(ours / r$ess_rate))
if (requireNamespace("rstan", quietly = TRUE)) {
  stan <- as.numeric(sub(" .*", "", tail(system2("Rscript", c("evidence/benchmarks/baseline/stan.R", bladder, 500), stdout = TRUE, stderr = FALSE), 1)))
  row("The same, against Stan's NUTS", figure(ours), figure(stan), figure(ours / stan))
}

for (margin in c("zero-inflated", "beta-binomial")) {
  case <- if (margin == "zero-inflated") "zeros" else "headache-days"; cases[[case]] <- file.path("evidence/reference/cases", case)
  rates <- sapply(c(margin, "negative-binomial"), function(name) ess_rate(case, imputationModel = list(margin = name)))
  row(paste0("The same under `", margin, "`, beside the negative binomial on ", case), figure(rates[1]), figure(rates[2]), figure(rates[1] / rates[2]))
}
compared <- seconds(stopifnot(0 == system2("./countwise", c("compare", bladder, "--out", out), stdout = FALSE, stderr = FALSE)))
row("From `run` to `compare` on bladder", paste(figure(whole, "s"), "to", figure(compared, "s")), "", figure(compared / whole))

log <- file.path(work, "serve.log")
server <- system(paste("./countwise serve --port 0 --data-dir", file.path(work, "server"), ">", log, "2>&1 & echo $!"), intern = TRUE)
while (!length(url <- regmatches(readLines(log), regexpr("http://[0-9.:]+", readLines(log))))) Sys.sleep(0.2)
call <- function(path, ...) jsonlite::fromJSON(rawToChar(curl::curl_fetch_memory(paste0(url, path),
  curl::handle_setheaders(curl::new_handle(...), `Content-Type` = "application/json"))$content))
invisible(countwise(bladder, "--server", url)); id <- call("/v1/fits")$fits$id
add <- function(json) call(paste0("/v1/fits/", id, "/rules"), postfields = json)$revision
one_more <- function(k) seconds({
  revision <- add(sprintf('{"rules": [{"name": "more%d", "omega": %.3f}]}', k, k / 101))
  stopifnot(tail(call(paste0("/v1/results/", id, "?wait=20&revision=", revision))$rules$state, 1) == "done")
})
alone <- median(tail(sapply(1:60, one_more), 9))
invisible(add('{"tippingPoint": {"name": "large", "omega": {"from": 0, "to": 1, "steps": 21}, "rateMultiplier": {"from": 1, "to": 3, "steps": 21}}}'))
Sys.sleep(5); loaded <- median(sapply(61:69, one_more)); stopifnot(call(paste0("/v1/results/", id))$state == "running")
invisible(tools::pskill(as.integer(server))); Sys.sleep(5)
faster("One more rule through a warm `serve`", alone, r$total)
row("From that, to the same while a grid of 441 points runs", paste(figure(alone, "s"), "to", figure(loaded, "s")), "", figure(loaded / alone))
invisible(countwise(bladder, "--server", "embedded"))
while (length(Sys.glob(".build/*.making"))) Sys.sleep(1)
faster("`run --server embedded` on bladder", median(replicate(3, countwise(bladder, "--server", "embedded"))), r$total)
grid <- list(omega = list(from = 0, to = 1, steps = 21L), rateMultiplier = list(from = 1, to = 3, steps = 11L))
faster("A 21 by 11 grid on bladder, in a 48 MB heap", countwise(variant("bladder", tippingPoint = grid), heap = "48m"), r$total)

seven <- list(list(name = "total", summary = "rate-ratio", subgroups = "region"), list(name = "fewer", summary = "rate-difference", visits = c(8L, 12L), per = 7),
  list(name = "change", summary = "change-difference", visits = 12L), list(name = "halved", summary = "responder-odds-ratio", visits = 12L, reduction = 50),
  list(name = "dry", summary = "responder-difference", visits = 12L, reduction = 100, triggered = "failure"),
  list(name = "percent", summary = "percent-change-shift"), list(name = "week12", summary = "visit-rate-ratio", visits = 12L))
glm <- list(model = "nb-glm"); none <- variant("bladder", analysis = glm); asked <- variant("bladder", analysis = glm, estimands = seven)
times <- apply(replicate(5, c(countwise(none), countwise(asked))), 1, median)
row("From no estimands to seven, under `nb-glm`", paste(figure(times[1], "s"), "to", figure(times[2], "s")), "", figure(times[2] / times[1]))
resampled <- variant("bladder", analysis = glm, estimands = list(seven[[1]][1:2], seven[[7]]), pooling = list(variance = c("bootstrap", "rubin")))
booted <- countwise(resampled, heap = "48m")
faster("A bootstrap of 1,000 samples on bladder, in a 48 MB heap", booted, r$total)

copies <- function(times) { d <- read.csv(file.path(cases[["bladder"]], "trial.csv")); do.call(rbind, lapply(1:times, function(k) transform(d, id = paste0(id, "-", k)))) }
growth("From 2 to 20 times bladder's participants", countwise(variant("bladder", copies(2))), countwise(variant("bladder", copies(20))))
growth("From 200 to 2,000 imputations, in a 48 MB heap", countwise(bladder, "--imputations", 200, heap = "48m"), countwise(bladder, "--imputations", 2000, heap = "48m"))
fewer <- variant("bladder", analysis = glm, estimands = list(seven[[1]][1:2], seven[[7]]), pooling = list(variance = c("bootstrap", "rubin"), bootstrap = list(samples = 100L)))
growth("From 100 to 1,000 bootstrap samples, in that heap", countwise(fewer, heap = "48m"), booted)
row("The shift on 20,000 of bladder's participants, in a 1 GB heap", figure(countwise(variant("bladder", copies(35), analysis = glm, estimands = seven[6]), heap = "1g"), "s"))

n <- 20000; z <- t(replicate(n, as.vector(arima.sim(list(ar = 0.5), 12, sd = sqrt(0.75)))))
big <- data.frame(id = 1:n, arm = c("Placebo", "Active"), x = round(rnorm(n), 2), visit = rep(1:12, each = n), last = sample(2:30, n, TRUE))
big$count <- with(big, ifelse(visit > last, NA, qnbinom(pnorm(z), 1, mu = 4 * exp(0.4 * x - 0.2 * (arm == "Active")))))
large <- variant("large-counts", big, visits = 1:12)
# The previous release is built from this repository's history.
previous <- file.path(work, "previous")
stopifnot(0 == system(paste("git clone -q .", previous, "&& git -C", previous, "checkout -q 66f93ec")))
invisible(countwise(bladder, command = file.path(previous, "countwise")))
locally <- countwise(large, heap = "1g")
faster("20,000 participants by 12 visits in a 1 GB heap, beside release 1.1.0", locally, countwise(large, heap = "1g", command = file.path(previous, "countwise")))
growth("From 2,000 of them in a 100 MB heap, to all", countwise(variant("large-counts", big[big$id <= 2000, ], visits = 1:12), heap = "100m"), locally)
row("The 20,000 through Kafka, with broker and services in that heap", figure(countwise(large, "--server", "embedded", heap = "1g"), "s"))
