# In the C locale R takes unmarked text for ASCII, and would spell out the other bytes of a name that it had read from a
# file. Such text goes to the library as the UTF-8 that it is, and then results come back unmarked, so that they match.

as_utf8 <- function(texts) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    Encoding(texts) <- ifelse(Encoding(texts) == "unknown" & validUTF8(texts), "UTF-8", Encoding(texts))
  }
  texts
}

as_bytes <- function(texts) {
  Encoding(texts) <- "unknown"
  texts
}

# Changes every text within a value, and every name.
with_texts <- function(value, change) {
  if (is.list(value)) value <- lapply(value, with_texts, change)
  if (is.character(value) && length(value) > 0) value <- change(value)
  if (length(names(value)) > 0) names(value) <- change(names(value))
  value
}
