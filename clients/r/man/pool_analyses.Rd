\name{pool_analyses}
\alias{pool_analyses}
\title{Pool your own analysis}
\description{Calls a function on every completed dataset, and has the command pool each of its terms by Rubin's rules.}
\usage{
pool_analyses(fit, analysis, ..., rules = names(fit[["completed"]]), confidence = NULL,
              complete_data_df = Inf)
}
\arguments{
\item{fit}{What \code{\link{run}} returned.}
\item{analysis}{A function of one dataset, which has the columns that \code{\link{completed}} describes. It returns a
model with \code{coef()} and \code{vcov()} methods; a mixed model from glmmTMB, lme4 or nlme, whose fixed effects are
pooled; means or contrasts from emmeans, which are pooled on the link scale; or a data frame with \code{term}, \code{estimate}, and
\code{std.error} or \code{variance}. Estimates should be on a scale where they are about normal, such as the log for a
ratio.}
\item{...}{Passed to \code{analysis}.}
\item{rules}{The names of the rules; by default, all.}
\item{confidence}{The level of the limits; by default, the plan's.}
\item{complete_data_df}{A finite number gives Barnard and Rubin's degrees of freedom.}
}
\details{
A dataset on which \code{analysis} fails, or gives a term no estimate or no variance, is left out of that term with a
warning. When more than 5\% are, the term's row is empty.
}
\value{
A data frame of \code{rule}, \code{term}, \code{estimate}, \code{se}, \code{df}, \code{lower}, \code{upper},
\code{p_value}, \code{fmi} (the fraction of missing information), \code{mcse} (the Monte Carlo error) and
\code{imputations}, all on the scale of your estimates.
}
\examples{
\dontrun{
pool_analyses(fit, function(data) {
  MASS::glm.nb(count ~ arm + offset(log(exposure)), subset(data, visit == "4"))
})
}
}
