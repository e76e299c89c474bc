# What the results of all commands share.

# A list of the command's tables. What only the methods need is in the attribute "run".
run_command <- function(command, formula, data, sides, options, threads, progress) {
  data <- as_frame(data)
  variables <- variables_of(formula, data)
  request <- list(
    command = command,
    options = c(sides(variables), options),
    data = with_terms(data, c(variables$inputs, variables$outputs), variables$scope),
    threads = threads
  )

  # A report takes longer than most fits, so a fit is done again when one is wanted.
  answer <- do.call(call_library, c(request, list(progress = progress, with_report = command != "fit")))
  warn_of(answer)
  structure(
    c(answer$tables, list(warnings = answer$warnings, converged = !nzchar(answer$failure))),
    run = list(
      request = request,
      variables = variables,
      row_names = rownames(data),
      text = answer$text,
      failure = answer$failure,
      files = answer$files
    ),
    class = c(paste0("sddf_", command), "sddf_result")
  )
}

run_of <- function(x) {
  attr(x, "run", exact = TRUE)
}

print.sddf_result <- function(x, ...) {
  run <- run_of(x)
  if (!x$converged) cat(run$failure, "\n\n", sep = "")
  cat(run$text, "\nTables: ", toString(names(Filter(is.data.frame, x))), ".\n", sep = "")
  invisible(x)
}

# R's default methods would answer NULL.
refuse_rows <- function(object, ...) {
  refuse("An ", class(object)[1], " has no coefficients, fitted values or residuals. A result of sddf_fit() has.")
}

summary_of <- function(...) {
  structure(Filter(NROW, list(...)), class = "sddf_summary")
}

print.sddf_summary <- function(x, digits = 4, ...) {
  for (part in names(x)) {
    cat(chartr("_", " ", part), ":\n", sep = "")
    print(x[[part]], digits = digits, row.names = FALSE)
    cat("\n")
  }
  invisible(x)
}

sddf_report <- function(x, path, overwrite = FALSE) {
  if (!inherits(x, "sddf_result")) refuse("x must be a fit, a study or another result of sddf.")
  run <- run_of(x)
  files <- if (inherits(x, "sddf_fit")) do.call(call_library, c(run$request, with_report = TRUE))$files else run$files
  if (inherits(x, "sddf_study")) files <- files[!endsWith(names(files), ".json")]
  if (grepl("[.]html?$", path, ignore.case = TRUE)) {
    return(write_whole(files[["report.html"]], path))
  }
  write_into(path, "report", files, isTRUE(overwrite))
  invisible(file.path(path, "report.html"))
}

sddf_sample <- function() {
  call_library("sample")$tables$synthetic_sample
}

# A file takes its name only once it is written, so a failure leaves an earlier one as it was.
write_whole <- function(bytes, path) {
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  staged <- tempfile(".sddf-", dirname(path), ".tmp")
  on.exit(unlink(staged))
  writeBin(bytes, staged)
  if (!file.rename(staged, path)) stop("Cannot write '", path, "'.", call. = FALSE)
  invisible(path)
}
