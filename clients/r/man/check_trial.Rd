\name{check_trial}
\alias{check_trial}
\title{Show the trial as it is understood}
\description{
Validates a plan and its data without fitting anything. It prints who is analysed, and the counts, exposures, crude
rates and missingness by arm and visit. Read that, and its warnings, before \code{\link{run}}.
}
\usage{
check_trial(plan, data = NULL, participants = NULL)
}
\arguments{
\item{plan, data, participants}{As for \code{\link{run}}.}
}
\value{The printed lines, invisibly.}
\examples{
\dontrun{
check_trial("plan.yaml", haven::read_xpt("addiary.xpt"), haven::read_xpt("adsl.xpt"))
}
}
