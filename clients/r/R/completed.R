# The completed datasets, for mice and for the user's own analysis.

datasets_of <- function(fit, rule) {
  rules <- names(fit[["completed"]])
  if (length(rules) == 0) {
    fail("These results have no completed datasets. Run the plan without output.completed: false.")
  }
  if (length(rule) != 1 || !rule %in% rules) {
    fail(paste0("`rule` must be one of ", toString(dQuote(rules, FALSE)), "."))
  }
  if (!is.data.frame(fit[["completed"]][[rule]])) {
    fail(paste(
      "The completed datasets are Parquet files. Install the package nanoparquet or arrow,",
      "and read the results again with read_results(fit$folder)."
    ))
  }
  fit[["completed"]][[rule]]
}

completed <- function(fit, rule, include = TRUE) {
  long <- datasets_of(fit, rule)
  original <- long[long$imputation == 1, ]
  rows <- nrow(original)
  if (include) {
    original$imputation <- 0
    original$count[original$imputed == 1] <- NA
    long <- rbind(original, long)
  }
  index <- data.frame(.imp = as.integer(long$imputation), .id = rep_len(seq_len(rows), nrow(long)))
  `rownames<-`(cbind(index, long[-1]), NULL)
}

# The link scale is the one on which Rubin's rules hold, whatever scale the user asked to see.
emmeans_terms <- function(result) {
  if (inherits(result, "emm_list")) {
    result <- result[[length(result)]]
  }
  data.frame(
    term = do.call(paste, unname(as.list(result@grid[names(result@levels)]))),
    estimate = stats::predict(result, type = "link"),
    variance = unname(diag(as.matrix(stats::vcov(result))))
  )
}

model_terms <- function(model) {
  estimates <- if (inherits(model, c("glmmTMB", "merMod", "lme"))) nlme::fixef(model) else stats::coef(model)
  covariance <- stats::vcov(model)
  if (inherits(model, "glmmTMB")) {
    estimates <- estimates$cond
    covariance <- covariance$cond
  }
  if (!is.numeric(estimates) || is.null(names(estimates))) {
    fail("`analysis` must return a model with coef() and vcov(), or a data frame such as tidy() gives.")
  }
  variances <- diag(as.matrix(covariance))[names(estimates)]
  data.frame(term = names(estimates), estimate = unname(estimates), variance = unname(variances))
}

# A data frame of term, estimate and variance, from what the user's function returned.
as_terms <- function(result) {
  if (!is.data.frame(result)) {
    return(if (inherits(result, c("emmGrid", "emm_list"))) emmeans_terms(result) else model_terms(result))
  }
  variance <- if (is.null(result[["std.error"]])) result[["variance"]] else result[["std.error"]]^2
  if (is.null(result[["term"]]) || is.null(result[["estimate"]]) || is.null(variance)) {
    fail("The data frame from `analysis` needs the columns term, estimate, and std.error or variance.")
  }
  data.frame(term = as.character(result[["term"]]), estimate = result[["estimate"]], variance = variance)
}

# Every term has a row for every imputation, which is empty where the analysis gave none.
analyse_rule <- function(fit, rule, analysis, ...) {
  long <- datasets_of(fit, rule)
  results <- lapply(split(long[-1], long$imputation), function(dataset) {
    result <- tryCatch(analysis(`rownames<-`(dataset, NULL), ...), error = identity)
    if (inherits(result, "error")) result else as_terms(result)
  })
  failed <- vapply(results, inherits, TRUE, "error")
  if (any(failed)) {
    text <- sprintf(
      "`analysis` failed on %d of the %d datasets under rule \"%s\": %s",
      sum(failed), length(failed), rule, conditionMessage(results[failed][[1]])
    )
    if (all(failed)) fail(text) else warning(warningCondition(text, class = "countwise_warning"))
  }
  found <- do.call(rbind, Map(cbind, imputation = which(!failed), results[!failed]))
  if (anyDuplicated(found[c("imputation", "term")])) {
    fail("`analysis` must give each term once.")
  }
  wanted <- expand.grid(term = unique(found$term), imputation = seq_along(results), stringsAsFactors = FALSE)
  rows <- found[match(paste(wanted$imputation, wanted$term), paste(found$imputation, found$term)), ]
  usable <- is.finite(rows$estimate) & is.finite(rows$variance) & rows$variance > 0
  number <- function(x) ifelse(usable, sprintf("%.17g", x), "")
  paste(
    rule, wanted$imputation, paste0("\"", gsub("\"", "\"\"", wanted$term), "\""),
    number(rows$estimate), number(rows$variance),
    sep = ","
  )
}

pool_analyses <- function(fit, analysis, ..., rules = names(fit[["completed"]]), confidence = NULL,
                          complete_data_df = Inf) {
  analysis <- match.fun(analysis)
  rows <- lapply(if (length(rules) == 0) NA else rules, function(rule) analyse_rule(fit, rule, analysis, ...))
  if (is.null(confidence)) {
    confidence <- fit[["manifest"]][["plan"]][["pooling"]][["confidence"]]
  }
  with_folder(function(folder) {
    write_utf8(c("rule,imputation,term,estimate,variance", unlist(rows)), file.path(folder, "analyses"))
    options <- c("--terms", "--confidence", confidence, "--complete-data-df", complete_data_df)
    read_table(call_command(c("pool", "analyses", options), folder))
  })
}
