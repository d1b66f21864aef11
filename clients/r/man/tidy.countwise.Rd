\name{tidy.countwise}
\alias{tidy}
\alias{tidy.countwise}
\alias{print.countwise}
\alias{plot.countwise}
\title{Print, tidy and plot results}
\description{
\code{print} shows the estimands under each rule, and any tipping point. \code{tidy} gives the same rows under broom's
column names. \code{plot} draws them as a forest plot. The rule \code{observed} is the analysis with nothing imputed.
}
\usage{
\method{print}{countwise}(x, digits = 3, ...)
\method{tidy}{countwise}(x, by_visit = FALSE, ...)
\method{plot}{countwise}(x, estimand = NULL, by_visit = FALSE, ...)
}
\arguments{
\item{x}{What \code{\link{run}} returned.}
\item{digits}{Significant digits.}
\item{by_visit}{Whether to give the rate ratios at each visit, in place of the estimands.}
\item{estimand}{The name of one estimand; by default, the primary.}
\item{...}{For \code{plot}, graphical parameters.}
}
\value{
\code{tidy} returns a data frame. Its \code{estimate}, \code{conf.low} and \code{conf.high} are as one reports them: a
ratio is a ratio. Its \code{std.error} is on the scale of pooling, which for a ratio is the log. Its \code{p.value}
comes from the \code{test} that the row names, beside its \code{estimator} and its number of \code{participants}.
\code{plot} returns the rows that it drew, and \code{print} returns \code{x}, both invisibly.
}
\examples{
\dontrun{
tidy(fit)
plot(fit, by_visit = TRUE)
}
}
