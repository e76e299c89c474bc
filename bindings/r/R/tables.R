# Data frames to the library's tables, and back.

# As sddf.h numbers them.
types <- c(real = 0L, whole = 1L, flag = 2L, text = 3L)
ordered_type <- 256L

as_frame <- function(data) {
  if (!is.list(data) && !is.matrix(data)) refuse("The data must be a data frame, not ", class(data)[1], ".")
  as.data.frame(data, optional = is.list(data))
}

# A matrix of one column, as scale() returns, is a plain column. Other matrices and lists have no values to offer.
to_column <- function(name, values) {
  if (is.list(values) || NCOL(values) != 1) values <- rep("(several values)", NROW(values))
  values <- without_missing_codes(values)
  if (inherits(values, "integer64")) values <- .Call(c_integer64_as_text, values)
  if (is.logical(values)) {
    return(list(name = name, values = as.double(values), type = types[["flag"]]))
  }
  if (is.numeric(values)) {
    return(list(name = name, values = as.double(values), type = types[["real"]]))
  }
  texts <- as.character(values)
  levels <- if (is.ordered(values)) levels(values) else unique(texts[!is.na(texts)])
  type <- types[["text"]] + ordered_type * is.ordered(values)
  list(name = name, values = match(texts, levels) - 1, levels = levels, type = type)
}

# A labelled column, as haven reads one from SPSS, may declare values or a range of them to be missing.
without_missing_codes <- function(values) {
  codes <- attr(values, "na_values", exact = TRUE)
  range <- attr(values, "na_range", exact = TRUE)
  if (is.null(codes) && is.null(range)) {
    return(values)
  }
  plain <- as.vector(unclass(values))
  plain[plain %in% codes] <- NA
  if (!is.null(range)) plain[which(plain >= range[1] & plain <= range[2])] <- NA
  plain
}

from_table <- function(columns) {
  list2DF(by_name(columns, from_column))
}

from_column <- function(column) {
  values <- column$values
  switch(names(types)[column$type + 1],
    real = values,
    whole = if (all(abs(values) <= .Machine$integer.max, na.rm = TRUE)) as.integer(values) else values,
    flag = values == 1,
    text = column$levels[values + 1]
  )
}

# A table's lines in the order of the data's rows, and under their names. A row that was left out is NA.
along_data <- function(table, row_names) {
  if (anyDuplicated(table$row)) refuse("Each row has a result for each tau or period. They are in the result's tables.")
  aligned <- table[match(seq_along(row_names), table$row), , drop = FALSE]
  aligned$row <- seq_along(row_names)
  rownames(aligned) <- row_names
  aligned
}

column_along_data <- function(table, column, row_names) {
  stats::setNames(along_data(table, row_names)[[column]], row_names)
}
