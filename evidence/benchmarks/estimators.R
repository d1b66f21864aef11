# Times the submission and the estimators, and prints their table in docs/performance.md. evidence/benchmarks/run starts it.
source("evidence/benchmarks/timing.R")
plain <- variant("bladder"); submitted <- variant("bladder", output = list(submission = TRUE))
invisible(countwise(submitted))
times <- apply(replicate(5, c(countwise(plain), countwise(submitted))), 1, median)
growth("From bladder to the same with `submission: true`", times[1], times[2])

ten <- "examples/bladder/analyses.yaml"; none <- variant("bladder", analysis = list(model = "nb-glm"), rules = read_yaml(ten)$rules)
invisible(countwise(none))
times <- apply(replicate(5, c(countwise(none), countwise(ten))), 1, median)
growth("From no estimands to ten, on bladder", times[1], times[2])

# The model of the estimand called mmrm, on the first dataset that the last run completed.
completed <- merge(subset(read.csv(file.path(out, "completed/j2r.csv")), imputation == 1),
  with(subset(read.csv("examples/bladder/trial.csv"), visit == 0), data.frame(participant = id, before = count / exposure)))
completed <- transform(completed, change = 7 * (count / exposure - before), week = factor(visit), position = as.integer(factor(visit)),
  arm = relevel(factor(arm), "Placebo"))
gls <- function() nlme::gls(change ~ 0 + week + week:arm + week:before + age + sex + region, completed,
  nlme::corSymm(form = ~ position | participant), nlme::varIdent(form = ~ 1 | week), control = list(apVar = FALSE))
ours <- subset(read.csv(file.path(out, "estimand-analyses.csv")), estimand == "mmrm" & rule == "j2r" & imputation == 1)$estimate
stopifnot(length(ours) == 1, abs(coef(gls())[grep("week12:arm", names(coef(gls())))] - ours) < 1e-4)
faster("One MMRM fit, warm, beside `nlme::gls`", jmh("repeatedMeasures"), 1000 * median(replicate(5, seconds(gls()))), "ms")

ranks <- jmh("rankMethods")
growth("The three rank analyses, from 5,000 to 50,000 participants", ranks[1], ranks[2], "ms")
