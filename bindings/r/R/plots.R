# The charts. Arguments in ... replace those of graphics::plot.

point_colour <- "#56b4e9"
line_colour <- "#003f6b"

# If the largest value is this many times the smallest, an even axis hides the small ones.
widest_even_ratio <- 20

scatter <- function(across, up, usual, given) {
  usual <- c(usual, pch = 20, col = point_colour)
  do.call(graphics::plot, c(list(across, up), given, usual[setdiff(names(usual), names(given))]))
}

against_expected <- function(expected, observed, labels, given) {
  ends <- range(expected, observed, finite = TRUE)
  is_wide <- ends[1] > 0 && ends[2] > widest_even_ratio * ends[1]
  scatter(expected, observed, c(labels, log = if (is_wide) "xy" else ""), given)
  graphics::lines(ends, ends, col = line_colour, lwd = 2)
}

draw_frontier <- function(rows, variables, given) {
  observed <- rows[paste0("observed_", variables)]
  on_frontier <- rows[paste0("fitted_", variables)]
  scatter(observed[[2]], observed[[1]], list(xlab = variables[2], ylab = variables[1]), given)
  graphics::lines(on_frontier[order(on_frontier[[2]], on_frontier[[1]]), 2:1], col = line_colour, lwd = 2)
}

plot.sddf_fit <- function(x, column = NULL, ...) {
  direction <- unlist(rev(summaries_of(x))[[1]]$direction)
  rows <- merge(x$observations, x$observed)
  is_one_curve <- length(direction) == 2 && length(x$models) == 1 && is.null(context_of(x))
  if (is.null(column) && is_one_curve) {
    draw_frontier(rows, names(direction), list(...))
    return(invisible(x))
  }

  if (is.null(column)) column <- names(direction)[direction > 0][1]
  if (!column %in% names(direction)) {
    refuse("There is no variable '", column, "'. The variables are: ", toString(names(direction)), ".")
  }
  labels <- list(xlab = paste(column, "on the frontier"), ylab = paste("observed", column))
  against_expected(rows[[paste0("fitted_", column)]], rows[[paste0("observed_", column)]], labels, list(...))
  invisible(x)
}

plot.sddf_study <- function(x, ...) {
  response <- response_of(x)
  labels <- list(xlab = paste("expected", response), ylab = response)
  against_expected(x$units[[paste0("expected_", response)]], x$units[[response]], labels, list(...))
  invisible(x)
}

plot.sddf_productivity <- function(x, ...) {
  changes <- x$productivity
  steps <- paste(changes$from, "to", changes$to)
  usual <- list(xlab = "", ylab = "productivity change", outline = FALSE)
  scatter(factor(steps, unique(steps)), changes$productivity, usual, list(...))
  invisible(x)
}
