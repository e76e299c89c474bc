outputs <- c("major_therapeutic", "minor_therapeutic")
sides <- list(inputs = "cost", outputs = outputs)

fits <- list(
  list(estimator = "cnls-d"),
  list(estimator = "linear-ddf", weights = "weight"),
  list(estimator = "dea", direction = "own-input", id = "id"),
  list(estimator = "dea", bootstrap = 50, context = "year", prices = "weight"),
  list(estimator = "sfa", form = "cobb-douglas", id = "id", persistent = TRUE),
  list(estimator = "sbm", returns = "increasing", super = TRUE),
  list(estimator = "fdh", direction = "own-output"),
  list(estimator = "quantile", tau = c(0.25, 0.9)),
  list(estimator = "expectile", tau = 0.9, by = "year"),
  list(noise = "proportional", direction = "input", effects = "year", efficiency = "moments")
)

for (options in fits) {
  test_that(paste("a fit is the command's:", toString(options)), {
    fit <- quietly(do.call(sddf_fit, c(list(costs, panel), options)))
    expect_like_folder(fit, command("fit", c(sides, options)))
    expect_output(print(summary(fit)), "optimal")
  })
}

test_that("each opens the other's model", {
  theirs <- quietly(predict(sddf_load(command("fit", sides)), panel))
  saved <- sddf_save(quietly(sddf_fit(costs, panel)), tempfile(fileext = ".json"))
  expect_like_file(theirs, command(c("predict", saved)), "predictions")
})

test_that("a study is the command's", {
  options <- list(by = "year", id = "id", slope_bound = 1, significance = 19)
  study <- quietly(do.call(sddf_study, c(list(costs, panel), options)))
  expect_like_folder(study, command("study", c(list(cost = "cost", outputs = outputs), options)))
})

test_that("productivity is the command's", {
  growth <- quietly(sddf_productivity(costs, panel, id = "id", by = "year"))
  expect_like_folder(growth, command("productivity", c(sides, id = "id", by = "year")))
})
