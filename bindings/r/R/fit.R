# One frontier, and its methods.

# The option `form` is an argument of its own, since R would otherwise take it for the start of `formula`.
sddf_fit <- function(formula, data, ..., form = NULL, threads = NULL, progress = NULL) {
  fit <- run_command("fit", formula, data, sides_of, c(list(...), form = form), threads, progress)
  run <- run_of(fit)
  json <- rawToChar(run$files[["summary.json"]])
  Encoding(json) <- "UTF-8"
  fit$summary <- jsonlite::parse_json(json)
  fit$models <- lapply(summaries_of(fit), function(each) {
    file <- if (is.null(each[["model"]])) "model.json" else each[["model"]]
    new_model(run$files[[file]], run$variables)
  })
  fit
}

# One for each period, each tau or both.
summaries_of <- function(fit) {
  several <- c(fit$summary[["periods"]], fit$summary[["taus"]])
  if (is.null(several)) list(fit$summary) else several
}

only_model <- function(fit) {
  count <- length(fit$models)
  if (count > 1) refuse("These are ", count, " fits. Choose one, as in $models[[1]].")
  fit$models[[1]]
}

observations_along_data <- function(fit) {
  along_data(fit$observations, run_of(fit)$row_names)
}

# JSON's null is a figure that does not exist.
as_rows <- function(records) {
  as_row <- function(record) list2DF(lapply(record, function(value) if (is.null(value)) NA else value))
  do.call(rbind, lapply(records, as_row))
}

context_of <- function(fit) {
  terms_of <- function(each) {
    labels <- each[names(each) %in% c("period", "tau")]
    lapply(each$coefficients, function(term) c(labels, term))
  }
  as_rows(unlist(lapply(summaries_of(fit), terms_of), recursive = FALSE))
}

summary.sddf_fit <- function(object, ...) {
  figures <- c("period", "tau", "estimator", "status", "n", "objective", "relative_gap", "max_violation")
  summaries <- summaries_of(object)
  summary_of(
    certificate = as_rows(lapply(summaries, function(each) each[names(each) %in% figures])),
    residuals = summary(object$observations$residual),
    context = context_of(object),
    efficiency = as_rows(Filter(length, lapply(summaries, function(each) each[["efficiency"]])))
  )
}

coef.sddf_fit <- function(object, type = c("planes", "context"), ...) {
  if (match.arg(type) == "context") {
    terms <- context_of(object)
    return(stats::setNames(as.double(terms$estimate), names_of_terms(terms)))
  }
  rows <- observations_along_data(object)
  planes <- as.matrix(rows[grep("^(alpha$|slope_)", names(rows))])
  colnames(planes) <- sub("^slope_", "", colnames(planes))
  planes
}

names_of_terms <- function(terms) {
  trimws(paste(terms$period, terms$tau, terms$name))
}

# Fits of different periods share no rows, so their terms do not covary.
vcov.sddf_fit <- function(object, ...) {
  names <- names_of_terms(context_of(object))
  covariance <- matrix(0, length(names), length(names), dimnames = list(names, names))
  before <- 0
  for (each in summaries_of(object)) {
    own <- before + seq_along(each$coefficients)
    covariance[own, own] <- if (is.null(each$covariance)) NA else as.matrix(as_rows(each$covariance))
    before <- before + length(own)
  }
  covariance
}

confint.sddf_fit <- function(object, parm, level = 0.95, ...) {
  estimates <- coef(object, "context")
  freedom_of <- function(each) rep(c(each$degrees_of_freedom, NA)[1], length(each$coefficients))
  shares <- (1 + c(-level, level)) / 2
  reach <- stats::qt(shares[2], unlist(lapply(summaries_of(object), freedom_of))) * sqrt(diag(vcov(object)))
  ends <- cbind(estimates - reach, estimates + reach)
  colnames(ends) <- paste(format(100 * shares, trim = TRUE), "%")
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

fitted.sddf_fit <- function(object, ...) {
  variables <- run_of(object)$variables
  rows <- observations_along_data(object)
  values <- as.matrix(rows[startsWith(names(rows), "fitted_")])
  colnames(values) <- sub("^fitted_", "", colnames(values))
  if (length(variables$inputs) == 1) values[, 1] else values
}

residuals.sddf_fit <- function(object, ...) {
  rows <- observations_along_data(object)
  stats::setNames(rows$residual, rownames(rows))
}

predict.sddf_fit <- function(object, newdata = NULL, ...) {
  model <- only_model(object)
  if (!is.null(newdata)) {
    return(predict(model, newdata, ...))
  }
  model$variables <- NULL
  predict(model, run_of(object)$request$data, ...)
}
