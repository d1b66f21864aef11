# Usage: Rscript analyse.R URL ID
# Analyses each completed dataset of an analysis whose model is external, and posts the estimates to be pooled.
library(MASS)
args <- commandArgs(TRUE)
call <- function(path, body = NULL) {
  handle <- curl::new_handle()
  curl::handle_setheaders(handle, Authorization = paste("Bearer", Sys.getenv("COUNTWISE_TOKEN")), `Content-Type` = "text/csv")
  if (!is.null(body)) curl::handle_setopt(handle, postfields = body)
  reply <- curl::curl_fetch_memory(paste0(args[1], "/v1/results/", args[2], path), handle)
  if (reply$status_code != 200) stop(rawToChar(reply$content))
  rawToChar(reply$content)
}

# Your own analysis goes here: a log rate ratio and its variance for each active arm and visit.
analyse <- function(d) {
  fit <- glm.nb(count ~ 0 + visit + visit:active + baseline + age + offset(log(exposure)), transform(d, active = 1 * (arm == "progabide")))
  terms <- paste0("visit", levels(d$visit), ":active")
  data.frame(imputation = d$imputation[1], arm = "progabide", visit = levels(d$visit), estimate = coef(fit)[terms], variance = diag(vcov(fit))[terms])
}

while ((result <- jsonlite::fromJSON(call("")))$state %in% c("queued", "running")) Sys.sleep(1)
for (rule in result$rules$name[result$rules$state == "waiting"]) {
  completed <- read.csv(text = call(paste0("/files/completed/", rule, ".csv")), colClasses = c(visit = "factor"))
  analyses <- cbind(rule, do.call(rbind, lapply(split(completed, completed$imputation), analyse)))
  call("/analyses", paste(capture.output(write.csv(analyses, row.names = FALSE)), collapse = "\n"))
}
print(read.csv(text = call("/files/estimates.csv"))[c("rule", "visit", "rate_ratio", "rate_ratio_lower", "rate_ratio_upper", "p_value")])
