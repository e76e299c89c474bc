test_that("a fit's planes give its residuals, and it outlives its session", {
  fit <- quietly(sddf_fit(costs, panel, direction = "input", scale = "none"))
  planes <- coef(fit)
  signed <- sweep(as.matrix(panel[all.vars(costs)]), 2, c(1, -1, -1), "*")
  on_planes <- planes[, "alpha"] + rowSums(planes[, -1] * signed)
  expect_equal(on_planes, residuals(fit))
  expect_equal(unname(fitted(fit) + residuals(fit)), panel$cost)
  expect_identical(quietly(predict(unserialize(serialize(fit, NULL)))), quietly(predict(fit)))
})

test_that("the linear fit along cost is R's own regression", {
  fit <- quietly(sddf_fit(costs, panel, estimator = "linear-ddf", direction = "input"))
  expect_equal(fitted(fit), possible(fitted(lm(costs, panel))))
})

test_that("context has its coefficients", {
  fit <- quietly(sddf_fit(costs, panel, effects = "year"))
  expect_equal(coef(fit, "context"), c("year=2008" = fit$summary$coefficients[[1]]$estimate))
})

test_that("a regression's covariance and intervals are R's own", {
  data <- transform(panel, kind = c("a", "b", "c")[seq_along(cost) %% 3 + 1])
  fit <- quietly(sddf_fit(costs, data, estimator = "linear", context = "kind", scale = "none"))
  theirs <- lm(update(costs, ~ . + kind), data)
  expect_equal(unname(vcov(fit)), unname(vcov(theirs)[4:5, 4:5]))
  expect_equal(unname(confint(fit)), unname(confint(theirs)[4:5, ]))
  expect_equal(fitted(fit), possible(fitted(theirs)))
  expect_equal(fit$summary$coefficients[[1]]$joint_p_value, drop1(theirs, test = "F")["kind", "Pr(>F)"])
})

test_that("a study's methods speak of the recommended estimator", {
  study <- quietly(sddf_study(costs, panel, by = "year", slope_bound = 1, compare = "proportional", significance = 0))
  expect_identical(dimnames(coef(study)), list(c("2007", "2008"), all.vars(costs)[-1]))
  expect_output(print(study), format(signif(coef(study)["2008", 1], 3), big.mark = ","))
  expect_equal(unname(fitted(study) + residuals(study)), panel$cost)
  expect_identical(predict(study)$period, panel$year)
  expect_output(print(summary(study)), "most productive scale")

  latest <- panel$year == 2008
  predicted <- quietly(predict(study, panel[latest, ]))
  expect_equal(predicted$cost, unname(fitted(study)[latest]), tolerance = 1e-9)
  expect_equal(quietly(predict(sddf_load(sddf_save(study, tempfile())), panel[latest, ])), predicted)
})

test_that("a production study has its own methods, and answers what-ifs and mergers", {
  production <- major_therapeutic + minor_therapeutic ~ cost
  study <- quietly(sddf_study(production, panel, directions = "median", compare = "proportional", significance = 0))
  expect_identical(colnames(coef(study)), all.vars(production)[1:2])
  expect_equal(unname(fitted(study) + residuals(study)), panel$cost)
  expect_output(print(summary(study)), "marginal products")
  expect_equal(predict(study, panel[all.vars(production)[1:2]])$output, unname(fitted(study)), tolerance = 1e-9)

  mergers <- quietly(sddf_merge(study, panel, list(c(1, 2), 3:5)))
  expect_identical(mergers$units, c("1,2", "3,4,5"))
  expect_equal(mergers$saving, 1 - mergers$harmony * mergers$size)
})

test_that("productivity that is known comes back", {
  data <- rbind(cbind(four, id = 1:4, year = 1), cbind(transform(four, visits = 1.1 * visits), id = 1:4, year = 2))
  growth <- quietly(sddf_productivity(cost ~ visits, data, id = "id", by = "year"))
  expect_equal(coef(growth)["1 to 2", ], c(productivity = 1.1, efficiency_change = 1, technical_change = 1.1))
  expect_equal(fitted(growth), setNames(rep(1.1, 4), paste0(1:4, ": 1 to 2")))
  expect_equal(unname(residuals(growth)), rep(1, 4))
  expect_equal(predict(growth)$productivity, rep(1.1, 4))
  expect_error(predict(growth, data), "keeps no frontier", class = "sddf_input_error")
})

test_that("what has no rows of its own says so", {
  model <- sddf_load(sddf_save(dea(cost ~ visits, four), tempfile()))
  search <- quietly(sddf_directions(cost ~ major_therapeutic, panel))
  for (method in c(coef, fitted, residuals)) {
    expect_error(method(model), "sddf_model has no", class = "sddf_input_error")
    expect_error(method(search), "sddf_directions has no", class = "sddf_input_error")
  }
})

test_that("a plot spans the data", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(dea(cost ~ visits, four), xaxs = "i", yaxs = "i")
  expect_equal(graphics::par("usr"), c(1, 4, 2, 9))
  plot(quietly(sddf_fit(costs, panel)), log = "", yaxs = "i")
  expect_equal(graphics::par("usr")[3:4], range(panel$cost))
})

test_that("a fit that did not converge warns", {
  expect_warning(
    fit <- sddf_fit(costs, whole_sample, estimator = "quantile", tau = 0.5, time_limit = 1e-6),
    "time-limit", class = "sddf_convergence_warning"
  )
  expect_false(fit$converged)
})

test_that("an interrupt, or an error in progress, stops a fit of many minutes", {
  set.seed(1)
  large <- as.data.frame(matrix(runif(150000), ncol = 5))
  expect_error(sddf_fit(V1 ~ ., large, progress = function(share) stop("enough")), "enough")
  skip_on_os("windows")
  interrupt <- function(share) tools::pskill(Sys.getpid(), tools::SIGINT)
  expect_s3_class(tryCatch(sddf_fit(V1 ~ ., large, progress = interrupt), interrupt = identity), "interrupt")
})

test_that("forked workers fit", {
  skip_on_os("windows")
  objective <- function(start) quietly(sddf_fit(costs, panel[start:80, ]))$summary$objective
  expect_identical(lapply(1:4, objective), parallel::mclapply(1:4, objective, mc.cores = 2))
})

test_that("a stochastic frontier's terms have a covariance, and with the wrong skew are those of lm", {
  data <- data.frame(visits = 1:40)
  data$cost <- data$visits^0.8 * exp(-0.3 * (data$visits %% 5 == 0))
  fit <- sddf_fit(cost ~ visits, data, estimator = "sfa", form = "cobb-douglas")
  peer <- lm(log(cost) ~ log(visits), data)
  expect_equal(unname(coef(fit, "context")[1:3]), c(unname(coef(peer)), 0))
  expect_equal(unname(vcov(fit)[1:2, 1:2]), unname(vcov(peer)) * 38 / 40)
  expect_equal(fit$summary$log_likelihood, as.numeric(logLik(peer)))
})
