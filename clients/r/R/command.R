# Calls the countwise command, and turns what it says into R's conditions.

find_command <- function() {
  named <- Sys.getenv("COUNTWISE")
  found <- unname(Sys.which(if (nzchar(named)) path.expand(named) else "countwise"))
  if (!nzchar(found)) {
    problem <- if (nzchar(named)) {
      paste0("COUNTWISE is \"", named, "\", which is not a program.")
    } else {
      "The countwise command is not on the path."
    }
    fail(paste(problem, "Set COUNTWISE to the file countwise in Countwise's folder."))
  }
  normalizePath(found)
}

fail <- function(message, class = character()) {
  stop(errorCondition(message, class = c(class, "countwise_error")))
}

# The command is given a moment to clear up after itself, which a kill would deny it.
stop_process <- function(process) {
  if (process$is_alive()) {
    process$interrupt()
    process$wait(3000)
  }
  process$kill_tree()
}

utf8_lines <- function(file) {
  readLines(file, encoding = "UTF-8", warn = FALSE)
}

# On Windows the command is a batch file, which only cmd.exe can run, and cmd.exe acts on spaces, "<", "&" and "%".
# So each argument goes in a variable, which cmd.exe expands once, between quotes.
command_line <- function(command, arguments, batch = grepl("[.](cmd|bat)$", command, ignore.case = TRUE)) {
  if (!batch) {
    return(list(program = command, arguments = arguments, verbatim = FALSE))
  }
  values <- gsub("\"", "\"\"", gsub("(\\\\+)(\"|$)", "\\1\\1\\2", c(command, arguments)), fixed = TRUE)
  names(values) <- paste0("COUNTWISE_ARGUMENT_", seq_along(values))
  line <- paste(ifelse(nzchar(values), paste0("\"%", names(values), "%\""), "\"\""), collapse = " ")
  list(
    program = Sys.getenv("COMSPEC", "cmd.exe"), arguments = c("/d", "/v:off", "/s", "/c", paste0("\"", line, "\"")),
    environment = c("current", values), verbatim = TRUE
  )
}

# Returns its standard output, as a file in the folder. Each line of its standard error goes to `listen` as it comes.
call_command <- function(arguments, folder, listen = function(line) NULL) {
  output <- tempfile("output", folder)
  call <- command_line(find_command(), enc2utf8(as.character(arguments)))
  process <- processx::process$new(
    call$program, call$arguments,
    env = call$environment, windows_verbatim_args = call$verbatim,
    wd = folder, stdout = output, stderr = "|", encoding = "UTF-8", cleanup_tree = TRUE
  )
  on.exit(stop_process(process))
  said <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(100)
    lines <- process$read_error_lines()
    lapply(lines[!grepl("^(warning|error): ", lines)], listen)
    said <- c(said, lines)
  }
  process$wait()
  raise(said, process$get_exit_status())
  output
}

raise <- function(said, status) {
  # A plan that was a list has no lines to speak of.
  with_prefix <- function(prefix) {
    sub(paste0("^", prefix, "(the plan, line [0-9]+: )?"), "", said[startsWith(said, prefix)])
  }
  for (text in with_prefix("warning: ")) {
    warning(warningCondition(text, class = "countwise_warning"))
  }
  if (status != 0) {
    errors <- with_prefix("error: ")
    if (length(errors) == 0) {
      errors <- c(paste0("The countwise command ended with status ", status, "."), utils::tail(said, 5))
    }
    fail(paste(errors, collapse = "\n"), c("countwise_input_error", "countwise_not_converged")[match(status, 2:3, 0)])
  }
}

# A private folder that is removed, with the participants' data in it, when `work` ends.
with_folder <- function(work) {
  folder <- tempfile("countwise-input")
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  work(folder)
}
