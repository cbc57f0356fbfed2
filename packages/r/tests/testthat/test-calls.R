test_that("a path, a data frame and a matrix give the same answer", {
  path <- tempfile(fileext = ".csv")
  write.csv(iris, path, row.names = FALSE)
  expected <- select_variables(path, label = "Species", size = 1:2)
  expect_equal(select_variables(iris, label = "Species", size = 1:2)$json$selections, expected$json$selections)
  result <- select_variables(as.matrix(flowers), label = iris$Species, size = 1:2)
  expect_equal(as.data.frame(result), as.data.frame(expected))
  expect_equal(as.data.frame(result)$efficiency[1], result$efficiency)
  expect_output(print(result), '`against\\s=\\s"labels"`')
  expect_match(readLines(save_report(result, tempfile())), "<svg", all = FALSE)
  pdf(NULL)
  plot(result)
  expect_lt(par("usr")[3], 100 * result$json$baseline)
  dev.off()
})

test_that("errors and warnings are R's own, with their codes", {
  error <- expect_error(select_variables(flowers, for_new_row = TRUE), '"for_new_rows"', class = "varblind_error")
  expect_equal(error$code, "unknown-option")
  warning <- expect_warning(select_variables(iris, k = 2, size = 1), class = "varblind_warning")
  expect_equal(warning$code, "columns-set-aside")
  costs <- c(Sepal.Length = 1, Sepal.Width = 1, Petal.Length = 5, Petal.Width = 3)
  result <- suppressWarnings(select_variables(iris, label = "Species", costs = costs, target = 0.8))
  expect_equal(as.data.frame(result)$cost[1], sum(costs[result$variables]))
})

test_that("the model's error arrives with its calls, and nothing is left behind", {
  folder <- tempfile()
  dir.create(folder)
  withr::local_envvar(TMPDIR = folder)
  seen <- NULL
  broken <- function(rows) {
    cat("Printing does no harm.\n")
    seen <<- list.files(folder)
    stop("the model's own")
  }
  calls <- NULL
  note_calls <- function(error) calls <<- sys.calls()
  expect_output(expect_error(withCallingHandlers(select_variables(flowers, broken), error = note_calls), "model's own"))
  expect_match(toString(calls), "live$labels(rows)", fixed = TRUE)
  expect_length(seen, 1)
  expect_length(list.files(folder), 0)
})

test_that("an interrupt gives the best so far", {
  skip_on_os("windows")
  set.seed(1)
  rows <- matrix(rnorm(300 * 40), 300)
  calls <- 0
  interrupting <- function(some) {
    calls <<- calls + 1
    if (calls == 12) tools::pskill(Sys.getpid(), tools::SIGINT)
    rowSums(some) > 0
  }
  result <- suppressMessages(suppressWarnings(
    select_variables(rows, interrupting, size = 10, search = "exhaustive", time_limit = 600)
  ))
  expect_equal(result$json$stopped, "aborted")
  all <- as.data.frame(rows)
  expect_equal(300 * result$efficiency, count(function(some) rowSums(some) > 0, all, result$variables))
})

test_that("no file outlives a killed parent", {
  skip_on_os("windows")
  folder <- tempfile()
  dir.create(folder)
  script <- "varblind::select_variables(iris, function(rows) { writeLines('asked'); Sys.sleep(600) })"
  parent <- processx::process$new(
    file.path(R.home("bin"), "Rscript"), c("-e", script),
    stdout = "|", env = c("current", TMPDIR = folder, R_TESTS = "")
  )
  parent$poll_io(60000)
  own <- function() list.files(folder, "^varblind")
  expect_length(own(), 1)
  parent$signal(tools::SIGKILL)
  for (wait in 1:600) if (length(own()) > 0) Sys.sleep(0.1)
  expect_length(own(), 0)
})

test_that("without Node, one message says how to get it", {
  withr::local_envvar(VARBLIND_NODE = "no-such-program")
  expect_error(select_variables(flowers), "Install it", class = "varblind_error")
})

test_that("the manual prints what it says", {
  docs <- Sys.getenv("VARBLIND_DOCS")
  skip_if(docs == "", "VARBLIND_DOCS does not name the manual's folder")
  withr::local_dir(withr::local_tempdir())
  file.copy(docs, ".", recursive = TRUE)
  for (page in c("r.md", "../README.md")) {
    text <- paste(readLines(file.path(docs, page), encoding = "UTF-8"), collapse = "\n")
    code <- unlist(regmatches(text, gregexpr("(?s)```r\n\\K.*?(?=```)", text, perl = TRUE)))
    said <- unlist(regmatches(code, gregexpr("# \u2192 \\K.*", code, perl = TRUE)))
    expect_gt(length(said), 0)
    expect_equal(capture.output(invisible(eval(parse(text = code), new.env()))), said)
  }
})

test_that("markers have a row each, and a plot", {
  result <- select_variables(iris, label = "Species", for_group = c("setosa", "virginica"), size = 1)
  expect_equal(as.data.frame(result)[c("group", "direction")], data.frame(
    group = c("setosa", "virginica"), direction = c("lower", "higher")
  ))
  pdf(NULL)
  expect_silent(plot(result))
  dev.off()
})
