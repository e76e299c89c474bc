# A formula has the inputs on its left and the outputs on its right.

variables_of <- function(formula, data) {
  if (!inherits(formula, "formula")) refuse("Give a formula, such as cost ~ discharges + visits.")
  model <- stats::terms(formula, data = data)
  if (any(attr(model, "order") > 1) || attr(model, "intercept") == 0 || !is.null(attr(model, "offset"))) {
    refuse("A frontier has no interactions or offsets. For one with no intercept, give returns = \"constant\".")
  }
  list(
    inputs = named_terms(if (length(formula) == 3) summands(formula[[2]])),
    outputs = named_terms(lapply(attr(model, "term.labels"), str2lang)),
    scope = environment(formula)
  )
}

summands <- function(term) {
  is_list <- is.call(term) && deparse1(term[[1]]) %in% c("+", "cbind")
  if (is_list) unlist(lapply(as.list(term)[-1], summands)) else list(term)
}

named_terms <- function(terms) {
  stats::setNames(as.list(terms), vapply(terms, deparse1, ""))
}

# The data with a column for each term that is computed, such as I(cost / 1000).
with_terms <- function(data, terms, scope) {
  for (name in names(Filter(is.call, terms))) {
    used <- data[names(data) %in% all.vars(terms[[name]])]
    data[[name]] <- eval(terms[[name]], lapply(used, as_operand), scope)
  }
  data
}

# Without their packages, R would compute with a labelled column's missing codes and with an integer64's bits.
as_operand <- function(values) {
  if (inherits(values, "integer64")) as.double(.Call(c_integer64_as_text, values)) else without_missing_codes(values)
}

# As a list, a name that holds a comma stays one name.
sides_of <- function(variables) {
  list(inputs = as.list(names(variables$inputs)), outputs = as.list(names(variables$outputs)))
}

cost_sides_of <- function(variables) {
  sides <- sides_of(variables)
  if (length(variables$inputs) == 1) list(cost = names(variables$inputs), outputs = sides$outputs) else sides
}
