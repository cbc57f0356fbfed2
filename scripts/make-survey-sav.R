# Writes docs/examples/survey.sav: survey.csv as an agency would deliver it, with k-means segments. It needs haven.
library(haven)
set.seed(1)
words <- c("Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree")
wording <- c(
  "I have enough time for my tasks", "I can take my breaks", "I seldom work overtime", "My deadlines are realistic",
  "My backlog is small", "My manager listens", "My manager gives useful feedback", "My manager is fair",
  "My manager trusts me", "My manager is available", "I like my desk", "I like the canteen", "My commute is short",
  "The office is quiet"
)
answers <- sapply(read.csv("docs/examples/survey.csv")[-(1:2)], match, words)
clusters <- kmeans(replace(answers, is.na(answers), 3), 3, nstart = 10)
segments <- ifelse(clusters$centers[, 1] < 2.5, "Overworked", ifelse(clusters$centers[, 6] < 2.5, "Unheard", "Content"))
labels <- setNames(c(1:5, 99), c(words, "No answer"))
data <- lapply(seq_along(wording), function(at)
  labelled_spss(as.numeric(replace(answers[, at], is.na(answers[, at]), 99)), labels, na_values = 99, label = wording[at]))
names(data) <- paste0("Q", seq_along(wording))
data$segment <- labelled(as.numeric(clusters$cluster), setNames(as.numeric(1:3), segments))
write_sav(tibble::as_tibble(data), "docs/examples/survey.sav")
