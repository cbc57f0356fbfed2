# What each kind of model reads, and how it gives a label to a row.

# A list of `labels`, a function of a data frame. It may have the model's `columns`, and whether it `takes_gaps`.
adapt <- function(model) {
  if (is.function(model)) return(list(labels = model))
  kind <- intersect(class(model), names(adapters))
  if (length(kind) == 0) {
    remedy <- "Pass a function from rows to labels, such as function(rows) predict(model, rows)."
    stop_with(paste0("varblind does not know how a ", class(model)[1], " gives labels. ", remedy), "bad-option")
  }
  c(adapters[[kind[1]]](model), list(coded = coded_columns(model)))
}

predictors <- function(model) {
  if (!is.null(model$terms)) all.vars(stats::delete.response(model$terms))
}

# The columns that the formula turns into factors. Their mean would be a level that the model does not know.
coded_columns <- function(model) {
  is_factor <- function(term) is.call(term) && deparse(term[[1]])[1] %in% c("factor", "as.factor", "ordered")
  unlist(lapply(Filter(is_factor, as.list(attr(model$terms, "variables"))), all.vars))
}

# Some models number the columns of a matrix without names.
unless_numbered <- function(columns) if (!identical(columns, as.character(seq_along(columns)))) columns

# Ties go to the first, since a row must always get the same label. R's own predict often breaks them at random.
highest <- function(scores) factor(colnames(scores)[max.col(scores, "first")], colnames(scores))

nearest <- function(rows, centers, distance) {
  by_column <- t(as.matrix(rows))
  distances <- vapply(seq_len(nrow(centers)), function(at) colSums(distance(by_column - centers[at, ])), by_column[1, ])
  max.col(-matrix(distances, ncol = nrow(centers)), "first")
}

adapt_kmeans <- function(model) {
  list(
    columns = colnames(model$centers),
    labels = function(rows) nearest(rows, model$centers, function(difference) difference^2),
    describe = function(payload) {
      classes <- I(as.character(seq_len(nrow(model$centers))))
      list(kind = "centers", columns = ncol(model$centers), classes = classes, centers = payload$add(t(model$centers)))
    }
  )
}

# The model does not keep its metric, nor whether it standardised. The one that gives its own clusters back is taken.
adapt_pam <- function(model) {
  if (!is.matrix(model$medoids) || is.null(model$data)) {
    remedy <- "Pass a function that gives each row its nearest medoid, as ?select_variables shows."
    stop_with(paste("This pam was fitted to dissimilarities, or without its data.", remedy), "bad-option")
  }
  fitted <- model$data[, , drop = FALSE]
  spread <- rep(1, ncol(fitted))
  if (!is.null(attr(model$data, "scaled:scale")) && !isTRUE(all.equal(fitted[model$id.med, ], model$medoids[, ]))) {
    spread <- attr(model$data, "scaled:scale")
  }
  sizes <- t(fitted - fitted[model$id.med[model$clustering], , drop = FALSE])
  objective <- model$objective[["swap"]]
  is_manhattan <- abs(mean(colSums(abs(sizes))) - objective) < abs(mean(sqrt(colSums(sizes^2))) - objective)
  distance <- function(difference) abs(difference / spread)^(if (is_manhattan) 1 else 2)
  list(columns = colnames(model$medoids), labels = function(rows) nearest(rows, model$medoids, distance))
}

adapt_mclust <- function(model) {
  loadNamespace("mclust")
  labels <- function(rows) max.col(predict(model, as.matrix(rows))$z, "first")
  list(columns = colnames(model$data), labels = labels)
}

adapt_discriminant <- function(model) {
  loadNamespace("MASS")
  columns <- if (is.null(model$terms)) colnames(model$means) else predictors(model)
  labels <- function(rows) {
    highest(predict(model, if (is.null(model$terms)) unname(as.matrix(rows)) else rows)$posterior)
  }
  list(columns = unless_numbered(columns), labels = labels)
}

adapt_rpart <- function(model) {
  loadNamespace("rpart")
  if (model$method != "class") stop_with("This rpart is no classifier. Fit it with method = \"class\".", "bad-option")
  list(columns = predictors(model), labels = function(rows) predict(model, rows, type = "class"), takes_gaps = TRUE)
}

adapt_glm <- function(model) {
  if (!grepl("binomial", model$family$family)) stop_with("This glm is no classifier: it is not binomial.", "bad-option")
  response <- stats::model.response(stats::model.frame(model))
  classes <- if (is.logical(response)) c(FALSE, TRUE) else c(0, 1)
  if (nlevels(response) == 2) classes <- factor(levels(response), levels(response))
  labels <- function(rows) classes[1 + (predict(model, rows, type = "response") > 0.5)]
  list(columns = predictors(model), labels = labels)
}

# A forest numbers the texts of whatever rows it is given, so the same row would not always get the same label.
with_forest_levels <- function(rows, known) {
  for (name in names(Filter(function(values) is.character(values) || is.factor(values), rows))) {
    if (!is.character(known[[name]])) {
      problem <- paste0('This forest has no levels for the column "', name, '", as when that was text.')
      stop_with(paste(problem, "Make it a factor, and fit the forest again."), "bad-option")
    }
    rows[[name]] <- factor(rows[[name]], known[[name]], ordered = is.ordered(rows[[name]]))
  }
  rows
}

adapt_forest <- function(model) {
  loadNamespace("randomForest")
  if (model$type != "classification") stop_with("This forest is no classifier. Fit it to a factor.", "bad-option")
  columns <- unless_numbered(if (is.null(model$terms)) rownames(model$importance) else predictors(model))
  labels <- function(rows) {
    rows <- with_forest_levels(rows, model$forest$xlevels)
    votes <- predict(model, if (is.null(columns)) unname(as.matrix(rows)) else rows, type = "vote")
    highest(sweep(unclass(votes), 2, model$forest$cutoff, "/"))
  }
  list(columns = columns, labels = labels)
}

adapters <- list(
  kmeans = adapt_kmeans, pam = adapt_pam, Mclust = adapt_mclust, lda = adapt_discriminant, qda = adapt_discriminant,
  rpart = adapt_rpart, glm = adapt_glm, randomForest = adapt_forest
)
