# print, tidy and plot.

# The estimands' rows or, with `by_visit`, the rate ratios by visit, under the estimands' column names.
contrasts_of <- function(fit, by_visit) {
  if (!by_visit && !is.null(fit[["estimands"]])) {
    return(fit[["estimands"]])
  }
  rows <- fit[["estimates"]]
  rows[c("value", "lower", "upper")] <- rows[c("rate_ratio", "rate_ratio_lower", "rate_ratio_upper")]
  rows$versus <- rep(printed_arms(fit[["manifest"]][["plan"]])[1], nrow(rows))
  rows
}

tidy.countwise <- function(x, by_visit = FALSE, ...) {
  rows <- contrasts_of(x, by_visit)
  keys <- intersect(c("estimand", "summary", "subgroup", "rule", "arm", "versus", "visit", "method"), names(rows))
  more <- intersect(c("estimator", "test", "participants", "post_hoc"), names(rows))
  cbind(
    rows[keys],
    estimate = rows$value, std.error = rows$se, df = rows$df, p.value = rows$p_value,
    conf.low = rows$lower, conf.high = rows$upper, rows[more]
  )
}

# Results that were written before these columns existed lack the estimator and the test.
estimand_heading <- function(rows) {
  first <- match(rows$estimand, rows$estimand)
  how <- if (!is.null(rows$estimator)) paste0(", ", rows$estimator[first], ", ", rows$test[first], " test")
  paste0(rows$estimand, ": ", rows$summary, how)
}

print.countwise <- function(x, digits = 3, ...) {
  cat(c(x[["manifest"]][["plan"]][["title"]], "Countwise results")[1], "\n", sep = "")
  rows <- contrasts_of(x, FALSE)
  heading <- if (is.null(rows$estimand)) "Rate ratios by visit" else estimand_heading(rows)
  for (part in unique(heading[nrow(rows) > 0])) {
    shown <- rows[heading == part, ]
    keys <- intersect(c("subgroup", "rule", "arm", "versus", "visit", "method"), names(shown))
    keys <- Filter(function(key) any(nzchar(shown[[key]])), keys)
    shown$p_value <- format.pval(round(shown$p_value, 4), eps = 1e-4, scientific = FALSE)
    cat("\n", part, "\n", sep = "")
    print(shown[c(keys, "value", "lower", "upper", "p_value")], digits = digits, row.names = FALSE)
  }
  notes <- c(
    as.character(x[["manifest"]][["tipping"]]),
    if (length(x[["warnings"]]) > 0) paste0("Warnings: ", length(x[["warnings"]]), ". They are in $warnings.")
  )
  writeLines(c("", strwrap(notes, exdent = 2), paste("The report:", x[["report"]])))
  invisible(x)
}

print.countwise_protocol <- function(x, digits = 3, ...) {
  cat(c(x[["manifest"]][["title"]], "Countwise results of a protocol")[1], "\n\n", sep = "")
  if (!is.null(x[["testing"]])) {
    print(x[["testing"]], digits = digits, row.names = FALSE)
  }
  analyses <- paste("In $analyses:", toString(names(x[["analyses"]])))
  writeLines(c("", strwrap(x[["warnings"]], exdent = 2), analyses, paste("The report:", x[["report"]])))
  invisible(x)
}

null_value <- function(fit, estimand, ratio) {
  added <- lapply(fit[["manifest"]][["addedRules"]], function(one) one[["estimands"]])
  asked <- c(fit[["manifest"]][["plan"]][["estimands"]], unlist(added, recursive = FALSE))
  margins <- lapply(asked, function(one) if (identical(one[["name"]], estimand)) one[["nullValue"]])
  c(unlist(margins), as.numeric(ratio))[1]
}

# The rows of one estimand, by default the primary.
estimand_rows <- function(rows, estimand) {
  if (is.null(rows$estimand)) {
    return(rows)
  }
  estimand <- c(estimand, rows$estimand)[1]
  if (!estimand %in% rows$estimand) {
    fail(paste0("`estimand` must be one of ", toString(dQuote(unique(rows$estimand), FALSE)), "."))
  }
  rows[rows$estimand == estimand, ]
}

plot.countwise <- function(x, estimand = NULL, by_visit = FALSE, ...) {
  rows <- estimand_rows(contrasts_of(x, by_visit), estimand)
  if (!any(is.finite(rows$value))) {
    fail("There is no estimate to plot.")
  }
  summary <- c(rows$summary, "rate-ratio")[1]
  ratio <- endsWith(summary, "ratio")
  null <- null_value(x, rows$estimand[1], ratio)
  pairs <- paste(rows$arm, "against", rows$versus)
  parts <- list(pairs, rows$subgroup, if (!is.null(rows$visit)) paste("visit", rows$visit), rows$method)
  varies <- function(part) length(setdiff(part, "model")) > 1
  parts <- lapply(Filter(varies, parts), function(part) ifelse(nzchar(part), part, "all"))
  sorted <- do.call(order, c(lapply(parts[!vapply(parts, identical, TRUE, rows$method)], function(part) {
    match(part, part)
  }), list(seq_len(nrow(rows)))))
  labels <- do.call(paste, c(parts, list(rows$rule, sep = ", ")))[sorted]
  rows <- rows[sorted, ]
  forest(rows, labels, null, list(
    log = if (ratio) "x" else "",
    xlab = paste0(gsub("-", " ", summary), if (ratio) " (log scale)"),
    main = paste(c(rows$estimand[1], if (!varies(pairs)) pairs[1]), collapse = ": ")
  ), ...)
  invisible(rows)
}

forest <- function(rows, labels, null, defaults, ...) {
  at <- rev(seq_len(nrow(rows)))
  left <- min(max(graphics::strwidth(labels, "inches")) * 0.85 + 0.3, graphics::par("fin")[1] / 2)
  earlier <- graphics::par(mai = replace(graphics::par("mai"), 2, left))
  on.exit(graphics::par(earlier))
  defaults <- c(defaults, list(
    x = rows$value, y = at, xlim = range(rows[c("value", "lower", "upper")], null, finite = TRUE),
    ylim = c(0.5, nrow(rows) + 0.5), yaxt = "n", ylab = "", pch = ifelse(rows$rule == "observed", 1, 19)
  ))
  do.call(graphics::plot, utils::modifyList(defaults, list(...)))
  graphics::abline(v = null, col = grDevices::grey(0.5), lty = 2)
  graphics::segments(rows$lower, at, rows$upper, at)
  graphics::mtext(labels, 2, 0.5, at = at, las = 1, cex = 0.85)
}
