# Reads result files as data frames. Labels stay text, whatever they look like.

label_columns <- c(
  "estimand", "summary", "subgroup", "rule", "arm", "versus", "method", "visit", "grid", "outcome", "parameter",
  "check", "scope", "term", "estimator", "test", "unit", "column", "hypothesis", "analysis"
)

# Takes off the apostrophe that keeps a spreadsheet from running a label as a formula.
unguarded <- function(text) {
  guarded <- which(startsWith(text, "'"))
  guarded <- guarded[grepl("^'+[-=+@\t\r\uff1d\uff0b\uff0d\uff20]", text[guarded])]
  guarded <- guarded[is.na(suppressWarnings(as.numeric(sub("^'+", "", text[guarded]))))]
  replace(text, guarded, substring(text[guarded], 2))
}

# `is_label` says, given the columns' names, which hold text.
read_table <- function(file, is_label = function(names) names %in% label_columns) {
  table <- utils::read.csv(
    file,
    colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8"
  )
  names(table) <- unguarded(names(table))
  labels <- is_label(names(table))
  table[labels] <- lapply(table[labels], unguarded)
  table[!labels] <- lapply(table[!labels], as.numeric)
  table
}

# The function that reads Parquet, or NULL when no package has one.
# Neither package is under Suggests, because R CMD check would then need both, and Debian has neither.
parquet_reader <- function() {
  package <- Find(function(name) requireNamespace(name, quietly = TRUE), c("nanoparquet", "arrow"))
  if (!is.null(package)) getExportedValue(package, "read_parquet")
}

# Gives the columns the types that they have when they are read from CSV.
read_parquet_table <- function(file, is_label) {
  table <- parquet_reader()(file)
  labels <- is_label(names(table))
  columns <- Map(function(column, label) {
    if (label) replace(as.character(column), is.na(column), "") else as.numeric(column)
  }, table, labels)
  list2DF(columns)
}

# Returns NA for a Parquet file that no package can read, so that the other results still open.
# The columns are eight fixed ones, the baseline term if there is one, the covariates, and those that are kept.
read_completed <- function(file, plan) {
  parquet <- endsWith(file, ".parquet")
  if (parquet && is.null(parquet_reader())) {
    return(NA)
  }
  read <- if (parquet) read_parquet_table else read_table
  covariates <- plan[["covariates"]]
  first <- 8 + !is.null(plan[["baseline"]])
  categorical <- vapply(covariates, function(one) one[["type"]] == "categorical", TRUE)
  table <- read(file, function(names) {
    seq_along(names) %in% c(2:4, first + which(categorical)) | seq_along(names) > first + length(covariates)
  })
  table$arm <- factor(table$arm, unique(c(printed_arms(plan), table$arm)))
  table$arm <- droplevels(table$arm)
  table$visit <- factor(table$visit, unique(table$visit))
  for (k in which(categorical)) {
    labels <- table[[first + k]]
    table[[first + k]] <- factor(labels, unique(c(covariates[[k]][["reference"]], sort(labels))))
  }
  table
}

printed_arms <- function(plan) {
  arms <- unlist(plan[["arms"]][c("reference", "active")], use.names = FALSE)
  labels <- unlist(plan[["arms"]][["labels"]])
  if (is.null(labels)) {
    return(arms)
  }
  # The plan matches 1.0 with 1.
  plain <- function(text) sub("^(-?[0-9]+)\\.0*$", "\\1", text)
  found <- match(plain(arms), plain(names(labels)))
  unname(ifelse(is.na(found), arms, labels[found]))
}

# An analysis that failed has no folder, and is left out of `analyses`.
read_protocol <- function(folder, manifest, tables) {
  written <- vapply(Filter(function(part) part[["written"]], manifest[["analyses"]]), `[[`, "", "name")
  more <- list(
    analyses = stats::setNames(lapply(file.path(folder, written), read_results), written),
    warnings = as.character(manifest[["warnings"]]),
    manifest = manifest,
    report = file.path(folder, "report.html"),
    folder = folder
  )
  structure(c(tables, more), class = "countwise_protocol")
}

read_results <- function(folder) {
  if (!file.exists(file.path(folder, "manifest.json"))) {
    fail(paste(folder, "has no manifest.json, so it is not the results of a run."), "countwise_input_error")
  }
  folder <- normalizePath(folder)
  manifest <- jsonlite::read_json(file.path(folder, "manifest.json"))
  files <- names(manifest[["outputs"]])
  read_all <- function(pattern, read) {
    found <- grep(pattern, files, value = TRUE)
    stats::setNames(lapply(file.path(folder, found), read), sub(pattern, "\\1", found))
  }
  tables <- read_all("^([^/]+)\\.csv$", read_table)
  if (!is.null(manifest[["analyses"]])) {
    return(read_protocol(folder, manifest, tables))
  }
  names(tables) <- gsub("-", "_", names(tables))
  more <- list(
    completed = read_all("^completed/(.+)\\.(csv|parquet)$", function(file) read_completed(file, manifest[["plan"]])),
    warnings = as.character(manifest[["warnings"]]),
    manifest = manifest,
    report = file.path(folder, "report.html"),
    folder = folder
  )
  if ("adam/metadata.csv" %in% files) {
    more$adam_metadata <- read_table(file.path(folder, "adam/metadata.csv"), function(names) names != "length")
  }
  structure(c(tables, more), class = "countwise")
}
