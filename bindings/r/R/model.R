# A frontier, as model.json holds it.

new_model <- function(bytes, variables = NULL) {
  structure(list(bytes = bytes, variables = variables), class = "sddf_model")
}

model_file <- function(path) {
  if (dir.exists(path)) file.path(path, "model.json") else path
}

sddf_load <- function(path) {
  file <- model_file(path)
  if (!file.exists(file)) refuse("Cannot read '", file, "': there is no such file.")
  bytes <- readBin(file, "raw", file.size(file))
  call_library("model", model = bytes, model_name = file)
  new_model(bytes)
}

# A study stands for the function of its latest period.
model_of <- function(x) {
  switch(class(x)[1],
    sddf_model = x,
    sddf_fit = only_model(x),
    sddf_study = x$models[[length(x$models)]],
    refuse("x must be a fit, a study or a model.")
  )
}

sddf_save <- function(x, path, overwrite = FALSE) {
  model <- model_of(x)
  if (!dir.exists(path)) {
    return(write_whole(model$bytes, path))
  }
  write_into(path, "model", list(model.json = model$bytes), isTRUE(overwrite))
  invisible(model_file(path))
}

print.sddf_model <- function(x, ...) {
  cat(call_library("model", model = x$bytes)$text)
  invisible(x)
}

predict.sddf_model <- function(object, newdata, ..., threads = NULL) {
  data <- with_given_terms(as_frame(newdata), object$variables)
  answer <- call_library("predict", list(...), data, object$bytes, threads = threads)
  warn_of(answer)
  along_data(answer$tables$predictions, rownames(data))
}

sddf_merge <- function(x, data, units, ...) {
  model <- model_of(x)
  mergers <- lapply(if (is.list(units)) unname(units) else list(units), as.list)
  data <- with_given_terms(as_frame(data), model$variables)
  answer <- call_library("merge", list(units = mergers, ...), data, model$bytes)
  warn_of(answer)
  answer$tables$mergers
}

# A what-if has only the inputs, or only the outputs.
with_given_terms <- function(data, variables) {
  is_given <- function(term) any(all.vars(term) %in% names(data))
  with_terms(data, Filter(is_given, c(variables$inputs, variables$outputs)), variables$scope)
}
