# One call to the engine, which runs in Node as a child process. packages/bridge describes the messages.
# processx passes only text, so doubles go through a file in a folder that the engine makes and removes.

install_node <- paste(
  "varblind needs Node.js 20 or later. Install it from nodejs.org, or with your package manager.",
  "If it is not on the path, set VARBLIND_NODE to the program."
)

stop_with <- function(message, code) {
  stop(errorCondition(message, code = code, class = "varblind_error"))
}

# The doubles of one message. `add` gives the reference that stands for them in its body.
new_payload <- function() {
  payload <- new.env()
  payload$count <- 0
  payload$pieces <- list()
  payload$add <- function(values) {
    payload$pieces[[length(payload$pieces) + 1]] <- values
    payload$count <- payload$count + length(values)
    list(`$doubles` = c(payload$count - length(values), length(values)))
  }
  payload
}

start_engine <- function() {
  wanted <- Sys.getenv("VARBLIND_NODE")
  if (!nzchar(wanted)) wanted <- "node"
  node <- Sys.which(wanted)
  if (!nzchar(node)) stop_with(paste0("Cannot find ", wanted, ". ", install_node), "no-node")
  script <- system.file("engine", "cli.js", package = "varblind")
  if (!nzchar(script)) stop_with("This copy has no engine. Install the file that `npm run pack:r` writes.", "no-engine")
  engine <- new.env()
  engine$process <- processx::process$new(node, c(script, "bridge"), stdin = "|", stdout = "|", stderr = "")
  engine$interrupts <- 0
  engine$has_sent_stop <- FALSE
  engine
}

close_engine <- function(engine) {
  close(engine$process$get_input_connection())
  engine$process$wait(2000)
  engine$process$kill()
  if (!is.null(engine$path)) unlink(dirname(engine$path), recursive = TRUE)
}

send <- function(engine, body, payload = new_payload()) {
  if (payload$count > 0) {
    connection <- file(engine$path, "wb")
    tryCatch(for (values in payload$pieces) writeBin(as.double(values), connection), finally = close(connection))
  }
  header <- list(doubles = payload$count, body = body)
  line <- jsonlite::toJSON(header, auto_unbox = TRUE, digits = I(17), null = "null", na = "null")
  rest <- charToRaw(enc2utf8(paste0(line, "\n")))
  while (length(rest) > 0 && engine$process$is_alive()) {
    rest <- tryCatch(engine$process$write_input(rest), error = function(error) raw())
  }
}

receive <- function(engine) {
  repeat {
    if (engine$interrupts > 0 && !engine$has_sent_stop && !is.null(engine$path)) {
      engine$has_sent_stop <- TRUE
      send(engine, list(type = "stop"))
    }
    engine$process$poll_io(100)
    line <- engine$process$read_output_lines(1)
    if (length(line) > 0) return(jsonlite::parse_json(line))
    if (!engine$process$is_incomplete_output()) {
      stop_with(paste("The engine ended early. It may have run out of memory.", install_node), "engine-ended")
    }
  }
}

converse <- function(engine, body, payload, live) {
  send(engine, list(type = "files"))
  path <- receive(engine)$body$path
  engine$path <- path
  send(engine, c(body, language = "r"), payload)
  repeat {
    frame <- receive(engine)
    if (frame$body$type != "predict") return(frame$body)
    answer <- new_payload()
    labels <- ask(live, frame$body, readBin(path, "double", frame$doubles), answer)
    send(engine, c(type = "labels", labels), answer)
  }
}

# The first interrupt asks for the best so far, and a second has its usual effect.
call_engine <- function(body, payload = new_payload(), live = NULL) {
  force(body)
  engine <- start_engine()
  on.exit(close_engine(engine))
  outcome <- withCallingHandlers(converse(engine, body, payload, live), interrupt = function(condition) {
    engine$interrupts <- engine$interrupts + 1
    if (engine$interrupts == 1) tryInvokeRestart("resume")
  })
  if (outcome$type == "error") stop_with(outcome$message, outcome$code)
  for (one in outcome$warnings) {
    if (one$isNote) message(one$message)
    if (!one$isNote) warning(warningCondition(one$message, code = one$code, class = "varblind_warning"))
  }
  outcome$value
}
