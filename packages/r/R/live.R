# Asks the user's model for labels, with rows in the form in which it knows them.

# A call to a model in R costs as much as thousands of rows do.
batch_rows <- 8000

# An environment, so that it can note the labels that the model gives. It holds none of the data.
live_model <- function(model, x) {
  live <- list2env(adapt(model))
  live$name <- if (is.function(model)) "function" else utils::tail(class(model), 1 + inherits(model, "glm"))[1]
  live$takes_matrix <- is.function(model) && !is_path(x) && !is.data.frame(x)
  live$values <- if (is.data.frame(x)) lapply(x, function(values) if (!is.numeric(values)) distinct_values(values))
  live
}

outline <- function(live, payload = NULL) {
  c(
    list(name = live$name, batch = batch_rows, handlesGaps = isTRUE(live$takes_gaps)),
    if (!is.null(live$columns)) list(columns = I(live$columns), coded = I(as.character(live$coded))),
    if (!is.null(payload) && !is.null(live$describe)) list(description = live$describe(payload))
  )
}

# The original values that have these names. Without any, they are read as from a file.
values_named <- function(names, originals) {
  if (is.character(originals)) return(names)
  if (is.null(originals)) return(utils::type.convert(names, as.is = FALSE, na.strings = character()))
  if (is.factor(originals)) return(factor(names, levels(originals), ordered = is.ordered(originals)))
  originals[match(names, names_of(originals))]
}

ask <- function(live, question, doubles, payload) {
  doubles[is.nan(doubles)] <- NA
  rows <- matrix(doubles, question$rows, dimnames = list(NULL, vapply(question$columns, `[[`, "", "name")))
  if (!live$takes_matrix) {
    columns <- lapply(seq_len(ncol(rows)), function(at) {
      column <- question$columns[[at]]
      values <- unname(rows[, at])
      if (is.null(column$levels)) return(values)
      values_named(unlist(column$levels), live$values[[column$name]])[values + 1]
    })
    rows <- list2DF(stats::setNames(columns, colnames(rows)))
  }
  labels <- live$labels(rows)
  if (!is.atomic(labels) || is.null(labels)) {
    problem <- paste0("The function returned a ", class(labels)[1], ". It must give one label for each row.")
    stop_with(problem, "plugin-failed")
  }
  labels <- unname(if (is.null(dim(labels))) labels else as.vector(labels))
  live$given <- distinct_values(if (is.null(live$given)) labels else c(live$given, labels))
  levels_of(labels, payload)
}
