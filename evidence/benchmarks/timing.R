# What the benchmark tables share: timing the command on variants of a case, and printing a row.
source("evidence/benchmarks/baseline/trial.R")
work <- tempfile("benchmark"); dir.create(work); set.seed(1)
cases <- c(bladder = "examples/bladder", `large-counts` = "evidence/reference/cases/large-counts")
seconds <- function(action) system.time(action)[["elapsed"]]
row <- function(measure, ours, baseline = "", ratio = "") cat(sprintf("| %s | %s | %s | %s |\n", measure, ours, baseline, ratio))
figure <- function(x, unit = "") trimws(paste(format(signif(x, 3), big.mark = ","), unit))
faster <- function(measure, ours, baseline, unit = "s") row(measure, figure(ours, unit), figure(baseline, unit), figure(baseline / ours))

# A copy of a case with some of its plan's keys, and perhaps its data, replaced.
variant <- function(case, data = NULL, ...) {
  folder <- tempfile(case, work); dir.create(folder); file.copy(file.path(cases[[case]], "trial.csv"), folder)
  if (!is.null(data)) write.csv(data, file.path(folder, "trial.csv"), row.names = FALSE, na = "")
  plan <- read_yaml(file.path(cases[[case]], "plan.yaml")); plan[...names()] <- list(...)
  write_yaml(plan, file.path(folder, "plan.yaml")); file.path(folder, "plan.yaml")
}
out <- file.path(work, "out")
countwise <- function(plan, ..., heap = NULL, command = "./countwise") seconds(stopifnot(0 == system2(command, c("run", plan, "--out", out, ...),
  stdout = FALSE, stderr = FALSE, env = if (!is.null(heap)) paste0("COUNTWISE_JAVA_OPTS=-Xmx", heap))))
growth <- function(measure, small, large, unit = "s") row(measure, paste(figure(small, unit), "to", figure(large, unit)), "", figure(large / small))

# The mean time of each JMH benchmark whose name matches, in milliseconds.
jmh <- function(pattern) {
  file <- file.path(work, "jmh.csv"); stopifnot(0 == system2("java", c("org.openjdk.jmh.Main", pattern, "-rff", file), stdout = FALSE))
  read.csv(file)$Score / 1000
}
cat("| Measure | Countwise | Baseline | Ratio |\n|---|--:|--:|--:|\n")
