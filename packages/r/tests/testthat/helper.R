# What the tests expect is computed here, by the models themselves.

flowers <- iris[1:4]

# Every other column at its mean, or at its most frequent level.
blinded <- function(rows, keep) {
  for (name in setdiff(names(rows), keep)) {
    values <- rows[[name]]
    rows[[name]][] <- if (is.numeric(values)) mean(values) else values[match(names(which.max(table(values))), values)]
  }
  rows
}

count <- function(labels, rows, keep) sum(labels(blinded(rows, keep)) == labels(rows))

# Every count is the model's own, brute force finds nothing smaller, and new rows get the model's labels.
expect_confirmed <- function(model, labels, rows, target = 0.97) {
  result <- suppressWarnings(suppressMessages(select_variables(rows, model, target = target)))
  selection <- result$json$selections[[1]]
  for (solution in selection$solutions) {
    testthat::expect_equal(solution$matches, count(labels, rows, solution$variables))
  }
  testthat::expect_true(selection$proved)
  testthat::expect_gte(result$efficiency, target)
  for (size in seq_len(length(result$variables) - 1)) {
    best <- max(combn(names(rows), size, function(keep) count(labels, rows, keep)))
    testthat::expect_lt(best, target * nrow(rows))
  }
  expected <- as.character(labels(blinded(rows, result$variables)))
  testthat::expect_equal(as.character(predict(result, rows[result$variables])), expected)
  invisible(result)
}

nearest_by <- function(centers, method, spread = 1) {
  function(rows) {
    distances <- as.matrix(dist(t(t(rbind(centers, as.matrix(rows))) / spread), method))
    unname(apply(distances[-seq_len(nrow(centers)), seq_len(nrow(centers))], 1, which.min))
  }
}
