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
  data <- as_frame(newdata)
  variables <- object$variables

  # A cost function may be given outputs alone.
  given_inputs <- Filter(function(term) any(all.vars(term) %in% names(data)), variables$inputs)
  data <- with_terms(data, c(given_inputs, variables$outputs), variables$scope)
  answer <- call_library("predict", list(...), data, object$bytes, threads = threads)
  warn_of(answer)
  along_data(answer$tables$predictions, rownames(data))
}
