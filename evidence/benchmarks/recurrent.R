# Times an exacerbation trial and a power study beside the recurrent-event baseline, and prints their table in docs/performance.md.
# evidence/benchmarks/run starts it.
source("evidence/benchmarks/timing.R")
cases[["exacerbations"]] <- "evidence/benchmarks/exacerbations"
frailty <- variant("exacerbations"); copula <- variant("exacerbations", imputationModel = list(dependence = "gaussian-copula"))
baseline <- seconds(stopifnot(0 == system2("Rscript", c("evidence/benchmarks/baseline/recurrent.R", frailty, 1000), stdout = FALSE, stderr = FALSE)))
invisible(countwise(frailty))
faster("An exacerbation trial under the frailty: four rules of 1,000 imputations", median(replicate(5, countwise(frailty))), baseline)
faster("The same under the copula", median(replicate(5, countwise(copula))), baseline)

study <- function(trials) seconds(stopifnot(0 == system2("./countwise",
  c("simulate", "evidence/benchmarks/power.yaml", "--replicates", trials, "--out", tempfile("study", work)),
  stdout = FALSE, stderr = FALSE, env = "COUNTWISE_JAVA_OPTS=-Xmx32m")))
few <- study(100); many <- study(1000)
row("Datasets a second in a power study of 1,000 trials, with every fit", figure(60000 / many), figure(4000 / baseline), figure(15 * baseline / many))
growth("From 100 to 1,000 trials, in a 32 MB heap", few, many)
