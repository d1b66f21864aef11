# Simulates trial.csv: bleeds in haemophilia on placebo and two doses, in three periods of eight weeks.
# Joint bleeds are some of all bleeds. More of those on the high dose leave, and those who bleed more leave sooner.
set.seed(301)
n <- 240
people <- data.frame(
  USUBJID = sprintf("301-%03d", seq_len(n)), TRT01P = rep(c("Placebo", "Low", "High"), n / 3),
  SEVERITY = sample(c("moderate", "severe"), n, TRUE), frailty = rgamma(n, 2.5, 2.5)
)
people$rate <- 0.4 * people$frailty * ifelse(people$SEVERITY == "severe", 1.3, 1)
d <- merge(people, data.frame(AVISITN = 0:3))
d <- d[order(d$USUBJID, d$AVISITN), ]
d$WEEKS <- ifelse(d$AVISITN == 0, 12, 8)
effect <- ifelse(d$AVISITN == 0, 1, c(Placebo = 1, Low = 0.84, High = 0.58)[d$TRT01P])
d$BLEED <- rnbinom(nrow(d), 8, mu = d$rate * d$WEEKS * effect)
d$JOINT <- rbinom(nrow(d), d$BLEED, 0.55)
leaves <- d$AVISITN > 0 & runif(nrow(d)) < plogis(-2.3 + 0.5 * (d$TRT01P == "High") + 0.1 * d$BLEED)
d <- d[ave(leaves, d$USUBJID, FUN = function(x) cumsum(x) - x) == 0, ]
long <- do.call(rbind, lapply(c("BLEED", "JOINT"), function(code) {
  data.frame(d[c("USUBJID", "TRT01P", "SEVERITY")], PARAMCD = code, d[c("AVISITN", "WEEKS")], AVAL = d[[code]])
}))
write.csv(long, "trial.csv", row.names = FALSE, quote = FALSE)
