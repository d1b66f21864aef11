\name{completed}
\alias{completed}
\title{The completed datasets, in the long form of mice}
\description{Gives one rule's completed datasets in the form that \code{mice::as.mids()} takes.}
\usage{
completed(fit, rule, include = TRUE)
}
\arguments{
\item{fit}{What \code{\link{run}} returned.}
\item{rule}{The name of one of the plan's rules.}
\item{include}{Whether the data before imputation come first, as imputation 0. \code{as.mids()} needs them.}
}
\value{
A data frame with a row for each imputation (\code{.imp}), participant and visit (\code{.id}). Its other columns are
\code{participant}, \code{arm}, \code{visit}, \code{count}, \code{exposure}, \code{imputed}, \code{after_trigger}, then
the baseline term, the covariates and the plan's \code{data.keep}. The arm, the visit and categorical covariates are
factors, with the reference first. A participant's rows are correlated, which your model must allow for.
}
\seealso{\code{\link{pool_analyses}}}
\examples{
\dontrun{
imputed <- mice::as.mids(completed(fit, "j2r"))
mice::pool(with(imputed, lm(count ~ arm, subset = visit == "4")))
}
}
