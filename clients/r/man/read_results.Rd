\name{read_results}
\alias{read_results}
\title{Read a folder of results}
\description{Reads the files of a run, whether it was started from R, from the command line or on a server.}
\usage{
read_results(folder)
}
\arguments{
\item{folder}{A folder with a \file{manifest.json}.}
}
\value{
A list of class \code{countwise}. It has a data frame for each CSV file, with underscores for hyphens in its name.
Countwise's \file{docs/results.md} describes their columns. Labels are text, and a number that does not exist is \code{NA}.
\item{estimands}{Each estimand under each rule: \code{value}, \code{lower}, \code{upper} and \code{p_value}.}
\item{estimand_arms}{Each arm's own value.}
\item{estimates, rates}{The rate ratios and the rates at each visit.}
\item{estimand_tipping, estimand_tipping_points}{With a tipping grid: every point, and where significance is lost.}
\item{posterior, draws, checks}{The imputation model's parameters, and its checks.}
\item{completed}{A data frame of the completed datasets for each rule.}
\item{warnings}{What the run warned of.}
\item{manifest}{The plan with its defaults, the versions, and the files' digests.}
\item{report, folder}{Where the report and the files are.}
}
\examples{
\dontrun{
fit <- read_results("results")
fit$estimands
browseURL(fit$report)
}
}
