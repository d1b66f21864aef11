\name{run}
\alias{run}
\alias{countwise}
\title{Analyse a trial}
\description{
Fits the imputation model, imputes the missing counts under each of the plan's rules, analyses every completed dataset
and pools the results. The work is done by the \command{countwise} command, which is found in the environment variable
\env{COUNTWISE} or on the path.
}
\usage{
run(plan, data = NULL, participants = NULL, server = NULL, out = tempfile("countwise"),
    study = NULL, threads = NULL, quiet = !interactive())
}
\arguments{
\item{plan}{What to analyse, and how: the name of a YAML or JSON file, or a list with the same keys.
Countwise's \file{docs/plan.md} has every key. It may also be a protocol of several plans, as \file{docs/protocols.md}
describes. The results then have the table \code{testing}, and each analysis's own results in \code{analyses}.}
\item{data}{The counts: a data frame or the name of a file. By default, the file that the plan names.}
\item{participants}{Optionally the same, with one row for each participant, such as ADSL.}
\item{server}{The URL of a Countwise server, with its token in \env{COUNTWISE_TOKEN}; or \code{"embedded"}, for services
that are started for this run. The results are those of a local run.}
\item{out}{The folder for the result files. The default lasts until R ends.}
\item{study}{On a server, the study that the analysis belongs to.}
\item{threads}{How many threads to use. The default is one for each core, and no result depends on it.}
\item{quiet}{Whether to keep progress from being shown.}
}
\section{Data frames}{
A factor is read as its labels. As a covariate it is categorical, with its first level as the reference, unless the plan
says otherwise. The arms' reference is always the plan's.

A labelled column from \pkg{haven} is such a factor when each of its values has a label. Use
\code{haven::zap_labels()} first if the plan names the codes. Any other labelled column is read as its values, and
tagged or user-defined missing values are missing. A \code{difftime} is its number, in its own units. Columns that are lists or
matrices are left out. A row number in a message is the row's position in the data frame.
}
\section{Conditions}{
The command's warnings are R warnings of class \code{countwise_warning}. Its errors are R errors of class
\code{countwise_error}, and also \code{countwise_input_error} or \code{countwise_not_converged} where that applies. When
only some rules fail, the error names the folder from which \code{\link{read_results}} reads the others.

An interrupt stops the run. On a server, it cancels and deletes the analysis.
}
\value{The results, as \code{\link{read_results}} describes them.}
\references{
Burger, Lesaffre and Martina. Reference-based sensitivity analysis for repeated count outcomes using negative binomial
margins and a Gaussian copula.
}
\seealso{\code{\link{check_trial}}, \code{\link{tidy.countwise}}, \code{\link{completed}}, \code{vignette("countwise")}}
\examples{
found <- nzchar(Sys.getenv("COUNTWISE")) || nzchar(Sys.which("countwise"))
if (found && requireNamespace("MASS")) {
  plan <- list(
    data = list(participant = "subject", arm = "trt", visit = "period", count = "y"),
    arms = list(reference = "placebo"),
    visits = 1:4,
    baseline = list(count = "base"),
    imputations = 10
  )
  # Nobody left this trial, so some counts are removed.
  fit <- run(plan, subset(MASS::epil, subject \%\% 4 > 0 | period < 3))
  print(fit)
  plot(fit)
}
}
