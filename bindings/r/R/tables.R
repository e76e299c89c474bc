# Data frames to the library's tables, and back.

# As sddf.h numbers them.
types <- c(real = 0L, whole = 1L, flag = 2L, text = 3L)

as_frame <- function(data) {
  if (!is.list(data) && !is.matrix(data)) refuse("The data must be a data frame, not ", class(data)[1], ".")
  as.data.frame(data, optional = is.list(data))
}

# A matrix of one column, as scale() returns, is a plain column. Other matrices and lists have no values to offer.
to_column <- function(name, values) {
  if (is.list(values) || NCOL(values) != 1) values <- rep("(several values)", NROW(values))
  if (is.logical(values)) {
    return(list(name = name, values = as.double(values), type = types[["flag"]]))
  }
  if (is.numeric(values) && !inherits(values, "integer64")) {
    return(list(name = name, values = as.double(values), type = types[["real"]]))
  }
  texts <- as.character(values)
  levels <- unique(texts[!is.na(texts)])
  list(name = name, values = match(texts, levels) - 1, levels = levels, type = types[["text"]])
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
  aligned <- table[match(seq_along(row_names), table$row), , drop = FALSE]
  aligned$row <- seq_along(row_names)
  rownames(aligned) <- row_names
  aligned
}

column_along_data <- function(table, column, row_names) {
  stats::setNames(along_data(table, row_names)[[column]], row_names)
}
