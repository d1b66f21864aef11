# Usage: Rscript evidence/reference/make.R [PART...]
# Writes evidence/reference/values and evidence/reference/trials: what R says, for the tests to compare Countwise with.
# The parts in `separate` set their own seed or need none, so each can also be made alone.
library(MASS)
setwd(dirname(normalizePath(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))))
set.seed(1)

save_table <- function(table, file, source, packages = character()) {
  versions <- sapply(packages, function(p) paste0(", ", p, " ", packageVersion(p)))
  dir.create(dirname(file), showWarnings = FALSE)
  writeLines(paste0("# ", source, " (make.R: R ", getRversion(), paste(versions, collapse = ""), ")"), file)
  suppressWarnings(write.table(table, file, append = TRUE, sep = ",", quote = FALSE, row.names = FALSE, na = ""))
}
spaced <- function(x) paste(sprintf("%.15g", x), collapse = " ")
rows <- function(cases, f) do.call(rbind, lapply(seq_len(nrow(cases)), function(k) do.call(f, as.list(cases[k, , drop = FALSE]))))

together <- c("margins", "rectangles", "analyses", "diagnostics", "pooling", "checks", "estimands", "models")
separate <- c("mmrm", "estimators", "estimators-mmrm", "estimators-events", "pooled-tests")
parts <- commandArgs(TRUE)
stopifnot(parts %in% separate)
if (!length(parts)) {
  suppressMessages(library(glmmTMB))
  parts <- c(together, separate)
}
for (part in parts) source(file.path("make", paste0(part, ".R")))
