# Trials with a baseline and triggers. Counts from the trigger onward are missing, so these are analyses of the observed counts.
with_baseline <- function(n, arms, draw, leave = 0.2) {
  people <- data.frame(participant = 1:n, arm = (1:n) %% arms, x = round(rnorm(n, 50, 10)), g = sample(c("F", "M"), n, TRUE), frailty = rgamma(n, 2, 2),
                       base_exposure = sample(c(2.8, 3.5), n, TRUE), trigger = ifelse(runif(n) < leave, sample(3, n, TRUE), 4))
  people$base <- 1 + rpois(n, 2 * people$frailty * people$base_exposure)
  d <- merge(people, data.frame(visit = 1:3)); d <- d[order(d$participant, d$visit), ]
  d$exposure <- round(runif(nrow(d), 1, 3), 1)
  d$count <- draw(d, 1.5 * d$exposure * exp(-0.35 * d$arm + 0.01 * (d$x - 50) + 0.2 * (d$g == "M")))
  d$count[d$visit >= d$trigger] <- NA; d$frailty <- NULL; d
}
usual <- function(d, mu) rnbinom(nrow(d), 3, mu = mu * d$frailty)
asked <- list(
  regular = with_baseline(150, 3, usual),
  `nearly-poisson` = with_baseline(200, 2, function(d, mu) rnbinom(nrow(d), 12, mu = mu)),
  `below-poisson` = with_baseline(60, 2, function(d, mu) steady(mu)),
  `quiet-arm` = with_baseline(120, 3, function(d, mu) usual(d, mu) * (d$arm < 2)),
  `quiet-subgroup` = with_baseline(120, 2, function(d, mu) usual(d, mu) * (d$g == "F")),
  tied = transform(with_baseline(60, 2, usual, 0), base = 3, base_exposure = 3, exposure = 1, count = 1 + (participant %% 10 == 0)),
  tiny = with_baseline(6, 2, usual, 0),
  # Thirds of tenths, whose sums and quotients round: every fourth participant, and some more, fall by exactly half.
  halved = transform(with_baseline(80, 2, usual, 0), base = 6 * (1 + participant %% 7), base_exposure = 2.1, exposure = 0.7,
                     count = 1 + participant %% 7 + (visit == 1) * ifelse(participant %% 4 == 0, 0, sample(-1:2, 80, TRUE)[participant])))
for (name in names(asked)) save_table(asked[[name]], paste0("trials/estimands-", name, ".csv"), "Simulated")

tight_glm <- glm.control(epsilon = 1e-12, maxit = 200)
# One row for each contrast and, with `arms`, for each arm. `among` leaves out those whose outcome has no finite maximum, and so no weight.
answer <- function(trial, summary, visits = 1:3, per = 1, reduction = NULL, failure = FALSE, sandwich = FALSE, observed = FALSE, level = NULL,
                   pairs = list(1:0), arms = FALSE, among = TRUE, poisson_limit = FALSE, reason = NULL) {
  d <- asked[[trial]]; p <- d[d$visit == 1, ]; seen <- d$visit %in% visits & !is.na(d$count)
  p$Y <- c(tapply(ifelse(seen, d$count, 0), d$participant, sum)); p$E <- c(tapply(d$exposure * seen, d$participant, sum))
  p$R0 <- p$base / p$base_exposure; p$term <- if (summary == "change-difference") p$R0 else log((p$base + 0.5) / p$base_exposure)
  p$failed <- failure & p$trigger <= max(visits)
  p <- p[(p$E > 0 | p$failed) & (is.null(level) | p$g %in% level) & eval(substitute(among), p), ]; p$arm <- factor(p$arm)
  spec <- paste(c(paste("summary:", summary), sprintf("visits: [%s]", paste0("V", visits - 1, collapse = ";")), if (per != 1) paste("per:", per),
                  if (!is.null(reduction)) paste("reduction:", reduction), if (failure) "triggered: failure", if (sandwich) "covariance: sandwich",
                  if (!is.null(level)) "subgroups: [g]", sprintf("compare: [%s]", paste(sapply(pairs, function(a) sprintf("[A%d;A%d]", a[1], a[2])), collapse = ";"))), collapse = "; ")
  row <- function(a, found, df = NA) data.frame(trial, spec, information = if (observed) "observed" else "expected", subgroup = if (is.null(level)) "" else paste0("g=", level),
    arm = paste0("A", a[1]), versus = if (length(a) > 1) paste0("A", a[2]) else "", estimate = found[1], se = found[2], df, reason = if (is.null(reason)) "" else reason)
  each <- function(f, df = NA) do.call(rbind, lapply(c(pairs, if (arms) as.integer(levels(p$arm))), function(a) row(a, unname(f(as.character(a))), df)))
  if (summary == "percent-change-shift") return(each(function(a) {
    change <- split(100 * (p$Y / p$E / p$R0 - 1), p$arm)[a]; n <- lengths(change); z <- qnorm(0.975)
    values <- sort(if (length(a) > 1) outer(change[[1]], change[[2]], "-") else change[[1]])
    C <- floor(if (length(a) > 1) prod(n) / 2 - z * sqrt(prod(n) * (sum(n) + 1) / 12) else (n + 1) / 2 - z * sqrt(n) / 2)
    width <- if (C < 1) 0 else rev(values)[C] - values[C]
    c(median(values), if (width > 1e-9) width / (2 * z) else NA)
  }))
  if (!is.null(reason)) return(each(function(a) c(NA, NA)))

  terms <- paste("~ arm + term + x", if (length(unique(p$g)) > 1) "+ g")
  counts <- as.formula(paste("Y", terms, "+ offset(log(E))"))
  # Whole tenths decide who responds, so that no rounding can.
  if (!is.null(reduction)) p$responds <- !p$failed & 100 * p$Y * round(10 * p$base_exposure) <= (100 - reduction) * p$base * round(10 * p$E)
  fit <- if (poisson_limit) glm(counts, poisson, p, control = tight_glm) else if (startsWith(summary, "rate")) glm.nb(counts, p, control = tight_glm)
         else if (summary == "change-difference") lm(as.formula(paste("I(per * (Y / E - R0))", terms)), p)
         else glm(as.formula(paste("responds", terms)), binomial, p, control = tight_glm)
  V <- if (sandwich) sandwich::vcovHC(fit, type = "HC0") else if (observed) vcov(glmmTMB(counts, p, family = nbinom2, control = tight))$cond else vcov(fit)
  unit <- if (startsWith(summary, "rate")) per else 1
  predicted <- function(a, b) unit * family(fit)$linkinv(drop(model.matrix(as.formula(terms), transform(p, arm = factor(a, levels(arm)))) %*% b))
  delta <- function(f) {
    slope <- sapply(seq_along(coef(fit)), function(k) { h <- 1e-6 * (seq_along(coef(fit)) == k); (f(coef(fit) + h) - f(coef(fit) - h)) / 2e-6 })
    drop(slope %*% V %*% slope)
  }
  each(df = fit$df.residual, function(a) {
    if (length(a) > 1 && endsWith(summary, "ratio")) {
      contrast <- function(b) sum(c(1, -1) * ifelse(a == "0", 0, b[paste0("arm", a)]))
      return(c(contrast(coef(fit)), sqrt(delta(contrast))))
    }
    own <- function(b) predicted(a[1], b) - if (length(a) > 1) predicted(a[2], b) else 0
    value <- mean(own(coef(fit))); se <- sqrt(delta(function(b) mean(own(b))) + var(own(coef(fit))) / nrow(p))
    if (length(a) > 1) c(value, se) else c(family(fit)$linkfun(value), se / family(fit)$mu.eta(family(fit)$linkfun(value)))
  })
}

three <- list(1:0, c(2, 0), 2:1)
save_table(rbind(
  do.call(rbind, lapply(c(FALSE, TRUE), function(sandwich) rbind(
    answer("regular", "rate-ratio", sandwich = sandwich, pairs = three, arms = TRUE),
    answer("regular", "rate-difference", 2:3, per = 7, sandwich = sandwich, pairs = three, arms = TRUE),
    answer("regular", "change-difference", 3, per = 28, sandwich = sandwich, pairs = three, arms = TRUE),
    answer("regular", "responder-odds-ratio", reduction = 50, sandwich = sandwich, pairs = three, arms = TRUE),
    answer("regular", "responder-difference", 3, reduction = 100, failure = TRUE, sandwich = sandwich, pairs = three, arms = TRUE)))),
  answer("regular", "percent-change-shift", pairs = three, arms = TRUE),
  answer("regular", "rate-ratio", observed = TRUE, arms = TRUE),
  answer("regular", "rate-ratio", level = "M", arms = TRUE),
  answer("regular", "responder-odds-ratio", 1:2, reduction = 75, failure = TRUE, level = "F", pairs = three),
  answer("nearly-poisson", "rate-ratio", arms = TRUE),
  answer("below-poisson", "rate-ratio", poisson_limit = TRUE, arms = TRUE),
  answer("below-poisson", "rate-difference", poisson_limit = TRUE),
  answer("quiet-arm", "rate-ratio", among = arm < 2),
  answer("quiet-arm", "rate-ratio", pairs = list(c(2, 0)), reason = "no event"),
  answer("quiet-arm", "rate-difference", pairs = list(2:1), reason = "no event"),
  answer("quiet-arm", "responder-odds-ratio", reduction = 50, among = arm < 2),
  answer("quiet-arm", "responder-odds-ratio", reduction = 50, pairs = list(c(2, 0)), reason = "respond"),
  answer("quiet-subgroup", "rate-ratio", among = g == "F"),
  answer("quiet-subgroup", "responder-odds-ratio", reduction = 50, among = g == "F"),
  answer("quiet-subgroup", "rate-ratio", level = "M", reason = "no event"),
  answer("tied", "percent-change-shift", reason = "ties"),
  answer("tiny", "percent-change-shift", reason = "too few"),
  answer("halved", "responder-odds-ratio", reduction = 50, arms = TRUE)),
  "values/estimands.csv", "glm.nb, glm, lm, vcovHC and all pairwise differences", c("MASS", "sandwich", "glmmTMB"))

# von Hippel and Bartlett's rules, with the mean squares from an analysis of variance.
save_table(rows(data.frame(samples = c(100, 120, 100), imputations = c(2, 3, 2), noise = c(0.1, 0.3, 0.25), confidence = c(0.95, 0.9, 0.99)), function(samples, imputations, noise, confidence) {
  B <- samples; D <- imputations; sample <- rep(1:B, each = D); y <- rnorm(B, -0.3, 0.2)[sample] + rnorm(B * D, 0, noise)
  squares <- anova(lm(y ~ factor(sample)))[["Mean Sq"]]; stopifnot(squares[1] > squares[2])
  V <- (1 + 1 / B) * (squares[1] - squares[2]) / D + squares[2] / (B * D)
  df <- max(3, V^2 / (((B + 1) / (B * D))^2 * squares[1]^2 / (B - 1) + squares[2]^2 / (B * D^2 * (D - 1))))
  data.frame(imputations, confidence, estimates = spaced(y), estimate = mean(y), se = sqrt(V), df, upper = mean(y) + qt((1 + confidence) / 2, df) * sqrt(V), p_value = 2 * pt(-abs(mean(y)) / sqrt(V), df))
}), "values/bootstrap.csv", "anova, and the formulas of von Hippel and Bartlett (2021)")
