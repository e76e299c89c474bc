\name{sddf_productivity}
\alias{sddf_productivity}
\alias{summary.sddf_productivity}
\alias{coef.sddf_productivity}
\alias{fitted.sddf_productivity}
\alias{residuals.sddf_productivity}
\alias{predict.sddf_productivity}
\alias{plot.sddf_productivity}
\title{Measure productivity change}
\description{
Gives each producer's Malmquist or Luenberger index from period to period, split into efficiency change and technical
change, by DEA or by CNLS-d.
}
\usage{
sddf_productivity(formula, data, id, by, ..., threads = NULL, progress = NULL)

\method{summary}{sddf_productivity}(object, ...)
\method{coef}{sddf_productivity}(object, ...)
\method{fitted}{sddf_productivity}(object, ...)
\method{residuals}{sddf_productivity}(object, ...)
\method{predict}{sddf_productivity}(object, newdata = NULL, ...)
\method{plot}{sddf_productivity}(x, ...)
}
\arguments{
\item{formula}{Inputs on the left, and outputs on the right.}
\item{data}{A data frame with a row for each producer in each period.}
\item{id, by}{The names of the columns of producers and of periods.}
\item{\dots}{The options of \code{sddf productivity}, with underscores: \code{technology = "cnls-d"},
\code{deflator = "prices"}. For \code{plot}, graphical parameters.}
\item{threads, progress}{As for \code{\link{sddf_fit}}.}
\item{object, x}{A result.}
\item{newdata}{Must be \code{NULL}, since an index keeps no frontier.}
}
\value{
A list with the tables \code{productivity}, \code{periods} and \code{left_out}, and with \code{converged} and
\code{warnings}. \code{coef} has the mean changes of each step, and \code{plot} draws their spread without its outliers.
\code{fitted} is each change had the producer only kept pace with the frontier, which is its technical change, and
\code{residuals} is the rest, its efficiency change. Their product is Malmquist's index, and their sum is Luenberger's.
\code{predict} gives the table \code{productivity}.
}
\examples{
growth <- sddf_productivity(cost ~ major_therapeutic + minor_therapeutic, sddf_sample(), id = "id", by = "year")
coef(growth)
}
