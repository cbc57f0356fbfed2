\name{select_variables}
\alias{select_variables}
\alias{score_variables}
\title{Find the few variables that decide a model}
\description{
  A variable is blinded by replacing its values with a guess, such as their mean. \code{select_variables} finds the
  fewest variables that keep the rows in their groups when all others are blinded. \code{score_variables} gives the same
  result for one subset that you name. An interrupt returns the best so far.
}
\usage{
select_variables(x, model = NULL, ...)
score_variables(x, model = NULL, keep, ...)
}
\arguments{
  \item{x}{A data frame, a matrix, or the path of a file.}
  \item{model}{What \code{kmeans}, \code{cluster::pam}, \code{mclust::Mclust}, \code{MASS::lda}, \code{MASS::qda},
    \code{rpart::rpart}, a binomial \code{glm} or \code{randomForest::randomForest} returned; or a function from rows
    like those of \code{x} to one label for each. Without one, varblind fits its own.}
  \item{keep}{The names of the variables to keep.}
  \item{...}{Options of the command line in snake_case, such as \code{target = 0.95}, \code{size = 4},
    \code{label = "segment"} or \code{for_new_rows = TRUE}.}
}
\details{
  Node.js 20 or later must be on the path, or named by the environment variable \code{VARBLIND_NODE}. Errors have the
  class \code{varblind_error} and warnings \code{varblind_warning}, each with a \code{code}.
}
\value{
  A \code{\link{varblind_result}}: a list with the \code{variables} and the \code{efficiency} (the share of rows that
  keep their group) of the first answer, and everything else in \code{json}.
}
\examples{
if (nzchar(Sys.which("node"))) {
  clusters <- kmeans(iris[1:4], iris[c(1, 51, 101), 1:4])
  print(select_variables(iris, clusters, target = 0.9))

  # Any rule can be a function. This one takes the nearest of three medoids.
  medoids <- t(iris[c(8, 79, 113), 1:4])
  nearest <- function(rows) apply(rows, 1, function(row) which.min(colSums(abs(medoids - row))))
  score_variables(iris[1:4], nearest, keep = "Petal.Length")$efficiency
}
}
