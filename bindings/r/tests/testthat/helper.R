whole_sample <- sddf_sample()

# Forty synthetic hospitals in each of two years.
panel <- do.call(rbind, lapply(2007:2008, function(wanted) head(whole_sample[whole_sample$year == wanted, ], 40)))
panel$weight <- 1 + seq_len(80) %% 3
costs <- cost ~ major_therapeutic + minor_therapeutic

# The hull passes through all but the third row, whose cost at 3 visits could be 6.
four <- data.frame(cost = c(2, 3, 8, 9), visits = 1:4)

quietly <- function(call) {
  suppressWarnings(call, classes = "sddf_warning")
}

dea <- function(formula, data, ...) {
  sddf_fit(formula, data, estimator = "dea", direction = "own-input", ...)
}

# Runs the command on the panel, with options as R takes them, and returns its folder.
command <- function(words, options = list()) {
  if (!nzchar(Sys.which("sddf"))) {
    (if (Sys.getenv("CI") == "true") stop else testthat::skip)("The sddf command is not on the path.")
  }
  file <- tempfile(fileext = ".csv")
  folder <- tempfile()
  utils::write.csv(format(panel, digits = 17, trim = TRUE), file, row.names = FALSE)
  typed <- sprintf("--%s=%s", chartr("_", "-", names(options)), vapply(options, paste, "", collapse = ","))
  typed <- sub("=TRUE$", "", typed)
  stopifnot(system2("sddf", c(words, file, typed, "--out", folder), stdout = FALSE, stderr = FALSE) == 0)
  folder
}

expect_like_file <- function(table, folder, name) {
  written <- utils::read.csv(file.path(folder, paste0(chartr("_", "-", name), ".csv")), colClasses = "character")
  testthat::expect_identical(dim(table), dim(written))
  for (column in names(written)) {
    values <- table[[column]]
    if (is.numeric(values)) {
      expected <- as.numeric(written[[column]])
      testthat::expect_identical(is.na(values), is.na(expected))
      testthat::expect_true(all(abs(values - expected) <= 1e-9 * abs(expected), na.rm = TRUE), label = column)
    } else {
      testthat::expect_identical(tolower(replace(as.character(values), is.na(values), "")), tolower(written[[column]]))
    }
  }
}

expect_like_folder <- function(result, folder) {
  for (name in chartr("-", "_", sub("[.]csv$", "", list.files(folder, "[.]csv$")))) {
    expect_like_file(result[[name]], folder, name)
  }
  page <- sddf_report(result, tempfile(fileext = ".html"))
  testthat::expect_identical(readLines(page), readLines(file.path(folder, "report.html")))
}

# A fitted cost of zero or less is given as missing.
possible <- function(costs) {
  replace(costs, costs <= 0, NA)
}
