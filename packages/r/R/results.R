# What users call. The help pages are in man/.

select_variables <- function(x, model = NULL, ...) {
  analyse("select", x, model, list(...))
}

score_variables <- function(x, model = NULL, keep, ...) {
  analyse("score", x, model, list(keep = keep, ...))
}

analyse <- function(command, x, model, options) {
  live <- if (!is.null(model)) live_model(model, x)
  x <- tidied(x, live$columns)
  payload <- new_payload()
  body <- list(type = command, data = table_of(x, payload), options = options_of(options, payload))
  if (!is.null(live)) body$model <- outline(live, payload)
  found <- call_engine(body, payload, live)
  json <- jsonlite::parse_json(found$result, simplifyVector = TRUE, simplifyDataFrame = FALSE, simplifyMatrix = FALSE)
  first <- if (length(json$selections[[1]]$solutions) > 0) json$selections[[1]]$solutions[[1]]
  label <- options[["label"]]
  if (is_path(label)) label <- if (is.data.frame(x)) x[[label]]
  result <- list(variables = first$variables, efficiency = first$efficiency, json = json)
  hidden <- c(found, list(live = live, labels = if (!is.null(label)) distinct_values(label)))
  structure(result, engine = hidden, class = c("varblind_result", "varblind_model"))
}

load_model <- function(path) {
  saved <- call_engine(list(type = "load", path = path.expand(path)))
  variables <- unlist(jsonlite::parse_json(saved)$variables)
  structure(list(variables = variables), engine = list(saved = saved), class = "varblind_model")
}

held <- function(object, name) attr(object, "engine")[[name]]

saveable <- function(object) {
  unsaved <- held(object, "unsaved")
  if (!is.null(unsaved)) stop_with(unsaved$message, unsaved$code)
  held(object, "saved")
}

predict.varblind_model <- function(object, newdata, ...) {
  saved <- if (is.null(held(object, "saved"))) saveable(object) else held(object, "saved")
  live <- held(object, "live")
  payload <- new_payload()
  known <- vapply(jsonlite::parse_json(saved)$features, `[[`, "", "name")
  body <- list(type = "apply", saved = saved, data = table_of(tidied(newdata, known), payload))
  body$options <- options_of(list(...), payload)
  if (!is.null(live)) body$model <- outline(live)
  groups <- as.character(unlist(call_engine(body, payload, live)))
  groups[groups == "" & !"" %in% live$given] <- NA
  labels <- if (is.null(live)) held(object, "labels") else live$given
  is_known <- !is.null(labels) && all(groups %in% c(NA, levels(labels), names_of(labels)))
  if (is_known) values_named(groups, labels) else groups
}

save_model <- function(result, path) {
  call_engine(list(type = "save", saved = saveable(result), path = path.expand(path)))
  invisible(path)
}

export_model <- function(result, path, ...) {
  options <- options_of(list(...), new_payload())
  call_engine(list(type = "export", saved = saveable(result), path = path.expand(path), options = options))
  invisible(path)
}

save_report <- function(result, path) {
  call_engine(list(type = "report", result = held(result, "result"), path = path.expand(path)))
  invisible(path)
}

print.varblind_result <- function(x, ...) {
  cat(held(x, "text"))
  invisible(x)
}

print.varblind_model <- function(x, ...) {
  cat("A varblind model that reads", toString(x$variables), "\n")
  invisible(x)
}

as.data.frame.varblind_result <- function(x, ...) {
  rows <- held(x, "rows")
  fields <- unique(unlist(lapply(rows, names)))
  column <- function(field) {
    unlist(lapply(rows, function(row) {
      if (field == "variables") toString(row$variables) else if (is.null(row[[field]])) NA else row[[field]]
    }))
  }
  list2DF(stats::setNames(lapply(fields, column), fields))
}

plot_groups <- function(x, ...) {
  rows <- as.data.frame(x)
  rows <- rows[!duplicated(rows[intersect(c("group", "target", "size"), names(rows))]), ]
  usual <- list(x = 100 * rows$efficiency, labels = rows$group, xlab = "100% less the errors, as a share of the group")
  do.call(graphics::dotchart, utils::modifyList(usual, list(...)))
  invisible(x)
}

plot.varblind_result <- function(x, ...) {
  if (!is.null(x$json$settings$forGroup)) return(plot_groups(x, ...))
  is_ladder <- length(x$json$ladder) > 0
  points <- if (is_ladder) x$json$ladder else x$json$curve
  sizes <- c(0, vapply(points, `[[`, 0, "size"))
  shares <- 100 * c(x$json$baseline, vapply(points, `[[`, 0, "efficiency"))
  what <- if (identical(x$json$settings$against, "labels")) "get their label" else "keep their group"
  rows <- if (is_ladder) "% of held-out rows that" else "% of these rows that"
  usual <- list(x = sizes, y = shares, type = "b", xlab = "Variables", ylab = paste(rows, what))
  do.call(graphics::plot, utils::modifyList(usual, list(...)))
  graphics::abline(h = 100 * unlist(lapply(x$json$selections, `[[`, "target")), lty = "dotted")
  invisible(x)
}
