\name{sddf_study}
\alias{sddf_study}
\alias{sddf_directions}
\alias{summary.sddf_study}
\alias{summary.sddf_directions}
\alias{coef.sddf_study}
\alias{fitted.sddf_study}
\alias{residuals.sddf_study}
\alias{predict.sddf_study}
\alias{plot.sddf_study}
\title{Study costs or production}
\description{
\code{sddf_study} compares cost functions on rows that they have not seen, recommends one, and gives marginal costs and
the most productive scale size. \code{sddf_directions} scores many directions, and shows how much the choice matters.
}
\usage{
sddf_study(formula, data, by = NULL, ..., threads = NULL, progress = NULL)
sddf_directions(formula, data, ..., threads = NULL, progress = NULL)

\method{summary}{sddf_study}(object, ...)
\method{coef}{sddf_study}(object, ...)
\method{fitted}{sddf_study}(object, ...)
\method{residuals}{sddf_study}(object, ...)
\method{predict}{sddf_study}(object, newdata = NULL, ...)
\method{plot}{sddf_study}(x, ...)
}
\arguments{
\item{formula}{The cost or several inputs on the left, and the outputs on the right.}
\item{data}{A data frame.}
\item{by}{The name of the column of periods, each of which is studied on its own.}
\item{\dots}{The options of the command, with underscores: \code{id = "id"}, \code{bootstrap = 200},
\code{compare = c("proportional", "translog")}. For \code{plot}, graphical parameters.}
\item{threads, progress}{As for \code{\link{sddf_fit}}.}
\item{object, x}{A study.}
\item{newdata}{Rows to predict by the latest period's function, as for \code{\link{predict.sddf_fit}}.}
}
\value{
A list with the command's tables, \code{converged} and \code{warnings}. Among a study's tables are \code{scores},
\code{marginal_costs}, \code{mpss} and \code{units}. Its \code{models} are the recommended function of each period.
With \code{by} and \code{id} it also has \code{panel} and \code{noise}, and \code{predict} forecasts the ids that it has met.

With several inputs and one output, each cost is an output, and \code{marginal_products} takes the place of
\code{marginal_costs}.

The methods speak of the recommended estimator. \code{coef} has each period's marginal costs at the median of every
output. For each row of the data, \code{fitted} is its expected cost, \code{residuals} its cost less that, and
\code{predict} without \code{newdata} its line of \code{units}.
}
\seealso{\code{\link{sddf_report}}}
\examples{
hospitals <- subset(sddf_sample(), year == 2009)[1:150, ]
study <- sddf_study(cost ~ major_therapeutic + minor_therapeutic, hospitals,
                    directions = "input", compare = "proportional", significance = 0)
study
coef(study)
}
