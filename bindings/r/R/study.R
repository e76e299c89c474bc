# Studies and productivity, and their methods.

sddf_study <- function(formula, data, by = NULL, ..., threads = NULL, progress = NULL) {
  study <- run_command("study", formula, data, cost_sides_of, list(by = by, ...), threads, progress)
  run <- run_of(study)
  files <- sprintf("models/%d.json", seq_len(sum(startsWith(names(run$files), "models/"))))
  if (length(files) == 0) files <- "model.json"
  study$models <- lapply(unname(run$files[files]), new_model, run$variables)
  study
}

sddf_directions <- function(formula, data, ..., threads = NULL, progress = NULL) {
  run_command("directions", formula, data, cost_sides_of, list(...), threads, progress)
}

sddf_productivity <- function(formula, data, id, by, ..., threads = NULL, progress = NULL) {
  run_command("productivity", formula, data, sides_of, list(id = id, by = by, ...), threads, progress)
}

# The lines of a table of mixes that are by the recommended estimator, at the median of every output.
at_medians <- function(study, table) {
  key_of <- function(lines) paste(lines$period, lines$estimator, lines$direction)
  is_recommended <- key_of(table) %in% key_of(study$scores[study$scores$recommended, ])
  is_percentile <- startsWith(names(table), "pct_")
  table[is_recommended & rowSums(table[is_percentile] != 50, na.rm = TRUE) == 0, !is_percentile]
}

# A production function's tables speak of output and marginal products, and any other's of cost.
is_production <- function(study) {
  "marginal_products" %in% names(study)
}

response_of <- function(study) {
  if (is_production(study)) "output" else "cost"
}

slopes_at_medians <- function(study) {
  at_medians(study, if (is_production(study)) study$marginal_products else study$marginal_costs)
}

summary.sddf_study <- function(object, ...) {
  scores <- c("period", "estimator", "direction", "log_mse", paste0(response_of(object), "_mse"), "recommended")
  parts <- list(object$scores[scores], slopes_at_medians(object), at_medians(object, object$mpss))
  slopes <- if (is_production(object)) "marginal_products_at_the_medians" else "marginal_costs_at_the_medians"
  do.call(summary_of, stats::setNames(parts, c("scores", slopes, "most_productive_scale")))
}

coef.sddf_study <- function(object, ...) {
  lines <- slopes_at_medians(object)
  slopes <- as.matrix(lines[grepl("^m[cp]_", names(lines))])
  dimnames(slopes) <- list(lines$period, sub("^m[cp]_", "", colnames(slopes)))
  slopes
}

fitted.sddf_study <- function(object, ...) {
  column_along_data(object$units, paste0("expected_", response_of(object)), run_of(object)$row_names)
}

residuals.sddf_study <- function(object, ...) {
  column_along_data(object$units, response_of(object), run_of(object)$row_names) - fitted(object)
}

predict.sddf_study <- function(object, newdata = NULL, ...) {
  if (!is.null(newdata)) {
    return(predict(model_of(object), newdata, ...))
  }
  along_data(object$units, run_of(object)$row_names)
}

summary.sddf_directions <- function(object, ...) {
  summary_of(best_directions = object$directions[object$directions$rank <= 5, ], bands = object$direction_bands)
}

mean_changes <- c("productivity", "efficiency_change", "technical_change")

summary.sddf_productivity <- function(object, ...) {
  summary_of(mean_changes = object$periods[c("from", "to", "units", "infeasible", mean_changes, "cumulative")])
}

coef.sddf_productivity <- function(object, ...) {
  changes <- as.matrix(object$periods[mean_changes])
  rownames(changes) <- paste(object$periods$from, "to", object$periods$to)
  changes
}

# A producer that only kept pace with the frontier would have changed by its shift. The rest is the producer's own.
fitted.sddf_productivity <- function(object, ...) {
  by_change(object, "technical_change")
}

residuals.sddf_productivity <- function(object, ...) {
  by_change(object, "efficiency_change")
}

by_change <- function(object, column) {
  changes <- object$productivity
  stats::setNames(changes[[column]], paste0(changes$id, ": ", changes$from, " to ", changes$to, recycle0 = TRUE))
}

predict.sddf_productivity <- function(object, newdata = NULL, ...) {
  if (!is.null(newdata)) refuse("An index keeps no frontier. To predict new rows, fit one with sddf_fit().")
  object$productivity
}
