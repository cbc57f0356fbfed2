test_that("k-means is translated, and can be saved and exported", {
  model <- kmeans(flowers, flowers[c(1, 51, 101), ])
  labels <- nearest_by(model$centers, "euclidean")
  result <- expect_confirmed(model, labels, flowers)
  expect_equal(result$json$settings$rule$id, "described")
  expect_equal(result$json$assignments, as.character(model$cluster))
  path <- save_model(result, tempfile(fileext = ".json"))
  expect_equal(predict(load_model(path), iris), as.character(predict(result, iris)))
  expect_match(readLines(export_model(result, tempfile(fileext = ".sql"), table = "plants")), '"plants"', all = FALSE)
})

test_that("pam keeps its metric and its standardisation", {
  skip_if_not_installed("cluster")
  for (metric in c("euclidean", "manhattan")) {
    model <- cluster::pam(flowers, 4, metric = metric, stand = metric == "manhattan")
    spread <- if (metric == "manhattan") colMeans(abs(scale(flowers, scale = FALSE))) else 1
    result <- expect_confirmed(model, nearest_by(model$medoids, metric, spread), flowers)
    expect_equal(result$json$assignments, as.character(model$clustering))
  }
  scaled <- scale(flowers)
  model <- cluster::pam(scaled, 4)
  expect_equal(score_variables(scaled, model, "Petal.Width")$json$assignments, as.character(model$clustering))
  expect_error(select_variables(flowers, cluster::pam(dist(flowers), 3)), "nearest medoid", class = "varblind_error")
})

test_that("a Gaussian mixture is asked, and cannot be saved", {
  skip_if_not_installed("mclust")
  suppressPackageStartupMessages(library(mclust))
  model <- Mclust(flowers, G = 3, verbose = FALSE)
  result <- expect_confirmed(model, function(rows) predict(model, rows)$classification, flowers)
  expect_error(save_model(result, tempfile()), "exists only in your program", class = "varblind_error")
})

test_that("lda and qda work from a formula and from a matrix", {
  skip_if_not_installed("MASS")
  for (model in list(MASS::lda(Species ~ ., iris), MASS::qda(flowers, iris$Species))) {
    result <- expect_confirmed(model, function(rows) predict(model, rows)$class, flowers)
    expect_equal(levels(predict(result, flowers[1, ])), levels(iris$Species))
  }
})

mixed <- data.frame(
  mpg = mtcars$mpg, weight = mtcars$wt, cylinders = factor(mtcars$cyl, c(8, 4, 6)),
  gears = c("NA", "four", "f\u00fcnf")[mtcars$gear - 2], straight = mtcars$vs == 1
)
fast <- factor(ifelse(mtcars$qsec < 18, "fast", "slow"))

test_that("rpart gets factors, and gaps", {
  skip_if_not_installed("rpart")
  model <- rpart::rpart(fast ~ ., mixed[-5], minsplit = 4)
  expect_confirmed(model, function(rows) predict(model, rows, type = "class"), mixed[-5])
  gappy <- mixed
  gappy[1:9, c("weight", "cylinders")] <- NA
  expected <- as.character(predict(model, gappy, type = "class"))
  expect_equal(score_variables(gappy, model, "mpg")$json$assignments, expected)
})

test_that("a binomial glm gets the columns of its formula", {
  model <- glm(fast ~ log(mpg) + weight + gears, binomial, mixed, subset = gears != "f\u00fcnf")
  labels <- function(rows) levels(fast)[1 + (predict(model, rows) > 0)]
  expect_confirmed(model, labels, mixed[mtcars$gear < 5, c("mpg", "weight", "gears")], 0.9)
  expect_error(select_variables(mixed, glm(mpg ~ weight, data = mixed)), "not binomial")
})

test_that("a forest's tied votes always go the same way", {
  skip_if_not_installed("randomForest")
  set.seed(1)
  model <- randomForest::randomForest(Species ~ ., iris, ntree = 6)
  labels <- function(rows) levels(iris$Species)[apply(predict(model, rows, type = "vote"), 1, which.max)]
  expect_confirmed(model, labels, flowers)
})

test_that("a forest gets text as its own levels, and one that was fitted to text is refused", {
  skip_if_not_installed("randomForest")
  set.seed(1)
  texts <- transform(iris, kind = as.character(Species), Species = NULL)[c("Sepal.Width", "kind")]
  model <- randomForest::randomForest(transform(texts, kind = factor(kind)), iris$Species, ntree = 21)
  expect_equal(predict(select_variables(texts, model, target = 1), texts[150, ]), iris$Species[150])
  model <- randomForest::randomForest(texts, iris$Species, ntree = 21)
  expect_error(select_variables(texts, model), '"kind".*Make it a factor', class = "varblind_error")
})

test_that("an empty text is a label too", {
  flag <- function(rows) ifelse(rows$Petal.Width > 1, "wide", "")
  expect_equal(predict(select_variables(flowers, flag, target = 1), flowers), flag(flowers))
})

test_that("a function gets the columns as they were", {
  labels <- function(rows) {
    stopifnot(identical(lapply(rows, class), lapply(mixed, class)), identical(levels(rows$cylinders), c("8", "4", "6")))
    (rows$gears == "NA") + (rows$straight & rows$cylinders == "4") + (rows$gears == "f\u00fcnf")
  }
  expect_confirmed(labels, labels, mixed)
  exact <- matrix(c(1 / 3, pi, 1e-300, 2 / 7), 2)
  expect_equal(score_variables(exact, function(rows) rows[, 1] == 1 / 3, "V1")$json$assignments, c("TRUE", "FALSE"))
})

test_that("a column that the formula makes a factor is blinded as one", {
  model <- glm(am ~ factor(cyl) + wt, binomial, mtcars)
  labels <- function(rows) as.numeric(predict(model, rows) > 0)
  result <- suppressWarnings(score_variables(mtcars, model, "wt"))
  expect_equal(result$efficiency, mean(labels(transform(mtcars, cyl = 8)) == labels(mtcars)))
})

test_that("models of a matrix without names get one", {
  skip_if_not_installed("MASS")
  skip_if_not_installed("randomForest")
  rows <- unname(as.matrix(flowers))
  for (model in list(MASS::lda(rows, iris$Species), randomForest::randomForest(rows, iris$Species, ntree = 9))) {
    result <- score_variables(rows, model, c("V3", "V4"))
    expect_gt(mean(result$json$assignments == iris$Species), 0.95)
  }
})
