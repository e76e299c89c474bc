# One call to the library, with its faults as errors and its warnings as R's.

statuses <- c("done", "not_converged", "bad_input", "cancelled", "failed")

opened <- new.env()

# The addresses of some functions in one build of the library, which is never unloaded.
functions_in <- function(path, names) {
  build <- dyn.load(path)
  lapply(names, function(name) getNativeSymbolInfo(name, build)$address)
}

native_file <- function(name) {
  system.file("native", name, package = "sddf", mustWork = TRUE)
}

# The fastest build that this processor can run.
best_file <- function() {
  plain <- native_file(switch(Sys.info()[["sysname"]], Windows = "libsddf.dll", Darwin = "libsddf.dylib", "libsddf.so"))
  asked <- functions_in(plain, c(interface = "sddf_interface", best = "sddf_best_library"))
  native_file(.Call(c_best_library, asked$interface, asked$best))
}

# A library that was open at a fork has lost its threads. A copy of its file opens as a new one.
best_build <- function() {
  if (identical(opened$process, Sys.getpid())) {
    return(opened$build)
  }
  if (is.null(opened$process)) {
    path <- opened$file <- best_file()
  } else {
    path <- tempfile(paste0("libsddf-", Sys.getpid(), "-"))
    on.exit(unlink(path))
    file.copy(opened$file, path)
  }
  opened$build <- functions_in(path, c(run = "sddf_run", write = "sddf_write", free = "sddf_free"))
  opened$process <- Sys.getpid()
  opened$build
}

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "sddf_input_error"))
}

call_library <- function(command, options = list(), data = NULL, model = raw(), model_name = "model",
                         threads = NULL, progress = NULL, with_report = FALSE) {
  if (!is.null(threads) && !(is.numeric(threads) && isTRUE(threads >= 1))) {
    refuse("threads must be a number, and at least 1.")
  }
  given <- list(options = options, columns = if (!is.null(data)) unname(Map(to_column, names(data), data)))
  sent <- with_texts(given, as_utf8)
  request <- list(
    command = command,
    options = as_json(sent$options),
    columns = sent$columns,
    rows = NROW(data),
    model = model,
    model_name = model_name,
    threads = if (is.null(threads)) 0 else threads,
    progress = progress,
    with_report = with_report
  )
  build <- best_build()
  result <- .Call(c_run, build$run, build$free, request)
  answer <- answer_in(if (identical(given, sent)) result else with_texts(result, as_bytes))
  if (!is.null(progress)) progress(1)
  answer
}

# Writes files as the command does, which replaces only what sddf wrote there and nobody has changed.
write_into <- function(folder, kind, files, overwrite) {
  build <- best_build()
  answer_in(.Call(c_write, build$write, build$free, normalizePath(folder, mustWork = FALSE), kind, files, overwrite))
}

answer_in <- function(result) {
  status <- statuses[result$status + 1]
  if (status == "bad_input") refuse(result$message)
  if (!status %in% c("done", "not_converged")) stop(result$message, call. = FALSE)
  tables <- by_name(result$tables, function(table) from_table(table$columns))
  list(
    text = result$text,
    warnings = result$warnings,
    failure = result$message,
    tables = stats::setNames(tables, chartr("-", "_", names(tables))),
    files = by_name(result$files, function(file) file$bytes)
  )
}

by_name <- function(items, value_of) {
  stats::setNames(lapply(items, value_of), vapply(items, function(item) item$name, ""))
}

warn_of <- function(answer) {
  for (text in answer$warnings) {
    warning(warningCondition(text, class = "sddf_warning"))
  }
  if (nzchar(answer$failure)) {
    warning(warningCondition(answer$failure, class = c("sddf_convergence_warning", "sddf_warning")))
  }
}

as_json <- function(options) {
  keys <- names(options)
  if (length(options) == 0) {
    return("{}")
  }
  if (is.null(keys) || !all(nzchar(keys))) refuse("Every option needs a name, as in noise = \"proportional\".")
  if (anyDuplicated(keys)) refuse("The option '", keys[duplicated(keys)][1], "' is given twice.")
  as.character(jsonlite::toJSON(lapply(options, as_option), auto_unbox = TRUE, null = "null", na = "string"))
}

# A named vector is a mapping. Numbers go as text, with all their digits.
as_option <- function(value) {
  if (is.list(value) || !is.null(names(value))) {
    return(lapply(value, as_option))
  }
  if (!is.numeric(value)) {
    return(value)
  }
  vapply(value, function(number) if (is_short(number)) sprintf("%.15g", number) else sprintf("%.17g", number), "")
}

is_short <- function(number) {
  !is.finite(number) || as.numeric(sprintf("%.15g", number)) == number
}
