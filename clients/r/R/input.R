# Writes a plan and data frames as files that the command reads.

existing_file <- function(path, what, other) {
  if (!is.character(path) || length(path) != 1 || is.na(path)) {
    fail(paste0("`", what, "` must be ", other, " or the name of a file."), "countwise_input_error")
  }
  if (!file.exists(path)) {
    fail(paste0("`", what, "` names the file ", path, ", which does not exist."), "countwise_input_error")
  }
  normalizePath(path)
}

write_utf8 <- function(lines, file) {
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
}

# Named vectors become mappings, and what is NULL is left out.
plan_values <- function(value) {
  if (is.data.frame(value)) {
    return(value)
  }
  if (is.list(value) || !is.null(names(value))) {
    return(lapply(Filter(Negate(is.null), as.list(value)), plan_values))
  }
  if (is.factor(value)) as.character(value) else value
}

# Returns the file's name, as the command is to be given it.
plan_file <- function(plan, folder) {
  if (!is.list(plan)) {
    return(existing_file(plan, "plan", "a list"))
  }
  # A protocol's plans are files in R's working directory, not in the command's.
  for (name in names(plan[["analyses"]])) {
    plan[["analyses"]][[name]][["plan"]] <- existing_file(plan[["analyses"]][[name]][["plan"]], "plan", "a path")
  }
  json <- jsonlite::toJSON(plan_values(plan), auto_unbox = TRUE, digits = NA, pretty = TRUE)
  write_utf8(json, file.path(folder, "the plan"))
  "the plan"
}

# A column from haven is a factor when all of its values have labels, and is otherwise its values.
unlabelled <- function(column, name, used) {
  labels <- attr(column, "labels", exact = TRUE)
  range <- attr(column, "na_range", exact = TRUE)
  values <- as.vector(unclass(column))
  values[values %in% attr(column, "na_values", exact = TRUE)] <- NA
  if (!is.null(range)) {
    values[which(values >= range[1] & values <= range[2])] <- NA
  }
  labels <- sort(labels[labels %in% values & !is.na(labels)])
  if (length(labels) > 0 && all(values %in% c(labels, NA, ""))) {
    return(factor(names(labels)[match(values, labels)], unique(names(labels))))
  }
  if (length(labels) > 0 && used) {
    warning(warningCondition(paste0(
      "Column \"", name, "\" has labels for only some of its values, such as ", labels[1], " for \"", names(labels)[1],
      "\", so its values are used. List any that means missing in data.missing."
    ), class = "countwise_warning"))
  }
  values
}

json_text <- function(text) {
  distinct <- unique(text)
  quoted <- vapply(enc2utf8(distinct), function(one) jsonlite::toJSON(jsonlite::unbox(one)), "", USE.NAMES = FALSE)
  quoted[match(text, distinct)]
}

json_cells <- function(column) {
  if (is.numeric(column)) {
    column <- as.double(column)
    cells <- sprintf("%.17g", column)
    cells[is.infinite(column)] <- paste0("\"", column[is.infinite(column)], "\"")
  } else {
    cells <- json_text(as.character(column))
  }
  replace(cells, is.na(column), "null")
}

plain_columns <- function(frame, plan_text) {
  columns <- Filter(function(column) is.atomic(column) && NCOL(column) == 1, as.list(frame))
  Map(function(column, name) {
    if (inherits(column, "haven_labelled")) {
      unlabelled(column, name, grepl(paste0("(?i)(?<!\\w)\\Q", name, "\\E(?!\\w)"), plan_text, perl = TRUE))
    } else if (inherits(column, "difftime")) {
      as.numeric(column)
    } else {
      column
    }
  }, columns, names(columns))
}

# CDISC's Dataset-JSON keeps text apart from numbers, and numbers its rows as the data frame does.
write_dataset <- function(columns, rows, file) {
  types <- ifelse(vapply(columns, is.numeric, TRUE), "double", "string")
  described <- jsonlite::toJSON(data.frame(name = enc2utf8(names(columns)), dataType = unname(types)))
  cells <- do.call(paste, c(unname(lapply(columns, json_cells)), sep = ","))
  write_utf8(c(sprintf("{\"records\": %d, \"columns\": %s}", rows, described), sprintf("[%s]", cells)), file)
}

factor_options <- function(columns, plan_text) {
  factors <- Filter(function(column) is.factor(column) && !all(is.na(column)), columns)
  named <- Filter(function(name) grepl(tolower(name), tolower(plan_text), fixed = TRUE), names(factors))
  unlist(lapply(named, function(name) c("--factor", name, levels(droplevels(factors[[name]]))[1])))
}

# The options that give the command one data file. `what` is "data" or "participants".
data_options <- function(value, what, folder, plan_text) {
  if (is.null(value)) {
    return(character())
  }
  if (!is.data.frame(value)) {
    return(c(paste0("--", what), existing_file(value, what, "a data frame")))
  }
  columns <- plain_columns(value, plan_text)
  write_dataset(columns, nrow(value), file.path(folder, what))
  c(paste0("--", what), what, factor_options(columns, plan_text))
}

# The plan and its options, for a command that runs in the folder.
input_arguments <- function(plan, data, participants, folder) {
  file <- plan_file(plan, folder)
  text <- utf8_lines(if (is.list(plan)) file.path(folder, file) else file)
  text <- paste(iconv(text, "UTF-8", "UTF-8", sub = "?"), collapse = "\n")
  if (is.list(plan) && is.list(plan[["data"]])) {
    # The files that a list names are in R's working directory, not in the command's.
    data <- if (is.null(data)) plan[["data"]][["file"]] else data
    participants <- if (is.null(participants)) plan[["data"]][["participants"]] else participants
  }
  c(file, data_options(data, "data", folder, text), data_options(participants, "participants", folder, text))
}
