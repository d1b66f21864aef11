# Those who are analysed for a responder summary, and who of them responds.
responders <- function(e, p) {
  by_then <- function(visit) visit %in% seq_len(max(e$visits))
  failed <- (e$death == "failure" & by_then(p$died_by)) | (isTRUE(e$trigger_fails) & by_then(p$trigger))
  most <- if (e$reduction == 100) 0 else (1 - e$reduction / 100) * p$R0 * p$E * (1 + 1e-12)
  p$responds <- !failed & p$Y <= most
  p[failed | p$E > 0, ]
}
