run <- function(plan, data = NULL, participants = NULL, server = NULL, out = tempfile("countwise"),
                study = NULL, threads = NULL, quiet = !interactive()) {
  if (!grepl("^([A-Za-z]:)?[/\\\\]", path.expand(out))) {
    out <- file.path(getwd(), out)
  }
  out <- path.expand(out)
  options <- c("--out", out, option("--server", server), option("--study", study), option("--threads", threads))
  with_folder(function(folder) {
    submitted <- new.env()
    listen <- function(line) {
      if (startsWith(line, "Submitted as ")) {
        submitted$id <- sub("^Submitted as ([^ ]+)\\. .*", "\\1", line)
      }
      if (!quiet) message(line)
    }
    withCallingHandlers(
      call_command(c("run", input_arguments(plan, data, participants, folder), options), folder, listen),
      interrupt = function(condition) {
        if (!is.null(submitted$id)) call_command(c("cancel", submitted$id, "--server", server), folder)
      }
    )
  })
  read_results(out)
}

option <- function(name, value) {
  if (!is.null(value)) c(name, value)
}

check_trial <- function(plan, data = NULL, participants = NULL) {
  lines <- with_folder(function(folder) {
    utf8_lines(call_command(c("check", input_arguments(plan, data, participants, folder)), folder))
  })
  writeLines(lines)
  invisible(lines)
}
