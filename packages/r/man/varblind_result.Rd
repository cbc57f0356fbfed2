\name{varblind_result}
\alias{varblind_result}
\alias{predict.varblind_model}
\alias{as.data.frame.varblind_result}
\alias{plot.varblind_result}
\alias{save_model}
\alias{load_model}
\alias{export_model}
\alias{save_report}
\title{Use a result}
\description{
  \code{predict} puts new rows into groups by the first answer's variables alone. \code{save_model} writes that rule as
  JSON, and \code{export_model} as a workbook (.xlsx), a query (.sql) or a table of weights (.csv). These two need one
  of varblind's own rules, or \code{kmeans}. \code{save_report} writes one HTML file with charts.

  \code{as.data.frame} lists each subset that answers a target or a size, and \code{plot} shows the best share that was
  found at each size.
}
\usage{
\method{predict}{varblind_model}(object, newdata, ...)
\method{as.data.frame}{varblind_result}(x, ...)
\method{plot}{varblind_result}(x, ...)
save_model(result, path)
load_model(path)
export_model(result, path, ...)
save_report(result, path)
}
\arguments{
  \item{object, x, result}{What \code{\link{select_variables}} or \code{score_variables} returned. \code{predict},
    \code{save_model} and \code{export_model} also take what \code{load_model} returned.}
  \item{newdata}{A data frame, a matrix or a path, with at least the answer's variables.}
  \item{path}{A file. One of another kind is never replaced.}
  \item{...}{Options in snake_case, or for \code{plot} graphical parameters.}
}
\value{
  \code{predict} gives each row's group, or \code{NA} where it gets none.
}
