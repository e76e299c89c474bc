efficiencies <- c(1, 1, 0.75, 1)

test_that("a factor is its labels, and not its codes", {
  data <- transform(four, cost = factor(cost), name = factor(c("007", "# 8", "=1+1", "\u0141\u00f3d\u017a")))
  fit <- dea(cost ~ visits, data, id = "name")
  expect_equal(fit$observations$efficiency, efficiencies)
  expect_identical(fit$observations$id, as.character(data$name))
})

test_that("a row with a gap is NA in its place", {
  data <- data.frame(cost = c(NA, 2, 3, 8, 9, 5), visits = c(NA, 1:4, NA), row.names = letters[1:6])
  expect_warning(fit <- dea(cost ~ visits, data), "2 of 6 rows were left out", class = "sddf_warning")
  expect_equal(fitted(fit), c(a = NA, b = 2, c = 3, d = 6, e = 9, f = NA))
  expect_equal(residuals(fit), c(a = NA, b = 0, c = 0, d = 0.25, e = 0, f = NA))
  expect_identical(dimnames(coef(fit)), list(letters[1:6], c("alpha", "cost", "visits")))
})

test_that("formulas take computed terms, odd names, dots and several inputs", {
  odd <- data.frame(four$cost, four$visits, I(list(1, 2, 3, 4)))
  names(odd) <- c("total cost", "visits, all", "list")
  expect_equal(dea(`total cost` ~ . - list, odd)$observations$efficiency, efficiencies)
  expect_equal(dea(cost ~ visits, as.matrix(four))$observations$efficiency, efficiencies)

  computed <- dea(I(cost * 10) ~ I(visits + 1), four)
  expect_equal(predict(computed, data.frame(visits = 3))$cost, 60)
  expect_equal(predict(computed)$cost, c(20, 30, 60, 90))

  two <- transform(four, staff = 2 * cost)
  expect_equal(fitted(dea(cost + staff ~ visits, two))[3, ], c(cost = 6, staff = 12, visits = 3))
  expect_equal(fitted(dea(cbind(cost, staff) ~ visits, two))[3, "staff"], 12)
  expect_named(quietly(sddf_fit(~ major_therapeutic + minor_therapeutic, panel))$summary$direction, all.vars(costs)[-1])
})

test_that("a named vector is a mapping, and numbers keep their digits", {
  fit <- quietly(sddf_fit(cost ~ visits, four, scale = "none", direction = c(cost = 1, visits = 1 / 3)))
  expect_equal(fit$summary$direction$visits / fit$summary$direction$cost, 1 / 3, tolerance = 1e-15)
})

test_that("bad input is an error that says what is wrong", {
  refuses <- function(call, words) expect_error(call, words, fixed = TRUE, class = "sddf_input_error")
  refuses(sddf_fit(cost ~ vists, four), "Did you mean 'visits'?")
  refuses(sddf_fit(cost ~ visits, four, retruns = "constant"), "unknown key 'retruns'")
  refuses(sddf_fit(cost ~ visits, four, "dea"), "needs a name")
  refuses(sddf_fit(cost ~ visits, four, shrinkage = NA_real_), "--shrinkage")
  refuses(sddf_fit(cost ~ visits, transform(four, cost = c(2, Inf, 8, 9))), "row 2, column 'cost'")
  refuses(sddf_fit(cost ~ visits - 1, four), "returns = \"constant\"")
  refuses(sddf_fit(cost ~ visits, "file.csv"), "must be a data frame")
  refuses(sddf_study(~major_therapeutic, panel), "--cost is missing")
  refuses(predict(quietly(sddf_fit(costs, panel, by = "year"))), "2 fits")
  refuses(fitted(quietly(sddf_fit(costs, panel, estimator = "quantile", tau = c(0.2, 0.8)))), "each tau")
})

test_that("an ordered factor keeps its order", {
  stages <- c("before", "after")
  panel <- data.frame(firm = letters[1:4], stage = rep(stages, each = 4), cost = four$cost, visits = c(1:4, 2 * 1:4))
  change <- function(data) sddf_productivity(cost ~ visits, data, id = "firm", by = "stage")$periods$productivity
  expect_error(change(panel), "--periods", class = "sddf_input_error")
  expect_equal(change(transform(panel, stage = ordered(stage, stages))), 2)
})

test_that("a labelled column's missing codes are missing, also in a computed term", {
  data <- data.frame(cost = c(four$cost, 5, 6))
  data$visits <- structure(c(1:4, 97, -3), na_values = 97, na_range = c(-8, -1), class = "haven_labelled_spss")
  for (formula in c(cost ~ visits, cost ~ I(2 * visits))) {
    expect_warning(fit <- dea(formula, data), "2 of 6 rows were left out")
    expect_equal(fit$observations$efficiency, efficiencies)
  }
})

test_that("an integer64 is its integers, with no package loaded", {
  as_integer64 <- function(low, high) {
    bits <- writeBin(as.integer(rbind(low, high)), raw(), endian = "little")
    structure(readBin(bits, "double", length(low), endian = "little"), class = "integer64")
  }
  data <- four
  data$visits <- as_integer64(1:4, 0)
  data$id <- as_integer64(1:4, 2^30)
  fit <- dea(cost ~ visits, data, id = "id")
  expect_equal(fit$observations$efficiency, efficiencies)
  expect_identical(fit$observations$id[1], "4611686018427387905")
})

test_that("a user's file in a folder is replaced only if that is asked for", {
  folder <- tempfile()
  dir.create(folder)
  fit <- dea(cost ~ visits, four)
  writeLines("mine", file.path(folder, "model.json"))
  expect_error(sddf_save(fit, folder), "model.json.*overwrite", class = "sddf_input_error")
  expect_error(sddf_report(fit, folder), "model.json.*overwrite", class = "sddf_input_error")
  expect_identical(list.files(folder, all.files = TRUE, no.. = TRUE), "model.json")

  sddf_report(fit, folder, overwrite = TRUE)
  sddf_save(fit, folder)
  expect_true(file.exists(file.path(folder, "report.html")))
  expect_equal(predict(sddf_load(folder), four)$efficiency, efficiencies)
})

test_that("in the C locale, ids and names outside ASCII come back as they were", {
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  Sys.setlocale("LC_CTYPE", "C")
  marked <- c("\u00c5bo", "\u0141\u00f3d\u017a", "\u5317\u4eac", "Oslo")
  for (ids in list(marked, vapply(marked, function(id) rawToChar(charToRaw(id)), "", USE.NAMES = FALSE))) {
    data <- four
    data[[ids[1]]] <- ids
    fit <- dea(cost ~ visits, data, id = ids[1])
    expect_true(identical(fit$observations$id, ids))
    expect_true(identical(predict(fit, data, id = ids[1])$id, ids))
    expect_equal(nrow(sddf_merge(fit, data, ids[2:3], id = ids[1])), 1)
  }
})
