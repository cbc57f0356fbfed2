# R's data and options, as the engine takes them.

is_path <- function(x) is.character(x) && length(x) == 1 && is.null(dim(x))

# A path, a data frame or a matrix of numbers. A matrix without names takes the `known` ones, if they are as many.
tidied <- function(x, known = NULL) {
  if (is_path(x)) return(path.expand(x))
  if (length(dim(x)) != 2) {
    stop_with(paste0("The data must be a data frame, a matrix or a path, not this ", class(x)[1], "."), "bad-data")
  }
  if (is.data.frame(x)) return(x)
  x <- as.matrix(x)
  if (is.null(colnames(x))) colnames(x) <- if (length(known) == ncol(x)) known else paste0("V", seq_len(ncol(x)))
  if (is.numeric(x)) x else as.data.frame(x)
}

# Labels and levels as the engine knows them. A whole number is never written as 1e+05.
names_of <- function(values) {
  if (is.numeric(values)) trimws(formatC(values, digits = 15, format = "g")) else enc2utf8(as.character(values))
}

distinct_values <- function(values) unique(values[!is.na(values)])

levels_of <- function(values, payload) {
  distinct <- distinct_values(values)
  list(values = payload$add(match(values, distinct) - 1), levels = I(names_of(distinct)))
}

column_of <- function(name, values, payload) {
  if (is.list(values) || NCOL(values) != 1) {
    stop_with(paste0('The column "', name, '" holds a list or a matrix. Leave it out, or split it.'), "bad-data")
  }
  if (is.logical(values)) {
    return(list(name = name, values = payload$add(values), levels = c("FALSE", "TRUE"), isTruth = TRUE))
  }
  c(name = name, if (is.numeric(values)) list(values = payload$add(values)) else levels_of(values, payload))
}

table_of <- function(x, payload) {
  if (is_path(x)) return(x)
  columns <- lapply(seq_len(ncol(x)), function(at) {
    column_of(colnames(x)[at], if (is.matrix(x)) x[, at] else x[[at]], payload)
  })
  list(`$table` = c(list(rows = nrow(x), columns = columns), if (is.matrix(x)) list(origin = "matrix")))
}

option_of <- function(value, payload) {
  if (length(dim(value)) == 2) return(table_of(tidied(value), payload))
  if (is.raw(value)) return(list(`$bytes` = jsonlite::base64_enc(value)))
  if (is.list(value)) return(lapply(value, option_of, payload))
  if (is.object(value)) as.character(value) else value
}

# Only costs are keyed by the names of a vector. Labels often have names too, which say nothing.
options_of <- function(options, payload) {
  if (length(options) == 0) return(structure(list(), names = character()))
  if (is.null(names(options)) || !all(nzchar(names(options)))) {
    stop_with("Give each option by its name, as in `target = 0.95`.", "bad-option")
  }
  if (is.numeric(options[["costs"]])) options[["costs"]] <- as.list(options[["costs"]])
  lapply(options, option_of, payload)
}
