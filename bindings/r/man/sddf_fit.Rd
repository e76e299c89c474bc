\name{sddf_fit}
\alias{sddf_fit}
\alias{summary.sddf_fit}
\alias{coef.sddf_fit}
\alias{vcov.sddf_fit}
\alias{confint.sddf_fit}
\alias{fitted.sddf_fit}
\alias{residuals.sddf_fit}
\alias{predict.sddf_fit}
\alias{plot.sddf_fit}
\title{Fit a frontier}
\description{
Fits a convex frontier. For a cost function the default is the proportional estimator, and otherwise CNLS-d. Others
are regressions, DEA, the free disposal hull, a quantile and an expectile.
}
\usage{
sddf_fit(formula, data, ..., form = NULL, threads = NULL, progress = NULL)

\method{summary}{sddf_fit}(object, ...)
\method{coef}{sddf_fit}(object, type = c("planes", "context"), ...)
\method{vcov}{sddf_fit}(object, ...)
\method{confint}{sddf_fit}(object, parm, level = 0.95, ...)
\method{fitted}{sddf_fit}(object, ...)
\method{residuals}{sddf_fit}(object, ...)
\method{predict}{sddf_fit}(object, newdata = NULL, ...)
\method{plot}{sddf_fit}(x, column = NULL, ...)
}
\arguments{
\item{formula}{Inputs on the left and outputs on the right: \code{cost ~ discharges + visits}, or for production
\code{labour + capital ~ output}. With nothing on the left it is an isoquant. A term may be computed.}
\item{data}{A data frame. A row with a missing value is left out, with a warning.}
\item{\dots}{For \code{sddf_fit}, the options of the command \code{sddf fit}, with underscores and with columns by name:
\code{estimator = "dea"}, \code{noise = "proportional"}, \code{direction = c(cost = 1)}, \code{context = "teaching"},
\code{by = "year"}. An unknown one is refused with a list or a suggestion. For \code{predict}, those of
\code{sddf predict}. For \code{plot}, graphical parameters.}
\item{form}{For a stochastic frontier, \code{"translog"} or \code{"cobb-douglas"}.}
\item{threads}{The most cores to use. The default is all.}
\item{progress}{A function that is called ten times a second with the share of the work that is done.}
\item{object, x}{A fit.}
\item{type}{Each row's intercept and slopes, or the coefficients of the context and the effects.}
\item{parm, level}{Which of the context's terms to give intervals for, by default all, and their level.}
\item{newdata}{Rows to measure; by default the fit's own. A cost function may be given outputs alone.}
\item{column}{The variable to draw against its values on the frontier. The default is the first that the direction
moves, or with two variables the frontier itself.}
}
\details{
A residual is the distance to the frontier along the direction, and is positive for a row that costs more or produces
less. Unless \code{scale = "none"} it is measured with every variable scaled to lie between 0 and 1, so it is not the
observed less the fitted value.

Bad input is an error of class \code{sddf_input_error}. Warnings have the class \code{sddf_warning}, and that of a fit
that did not converge also \code{sddf_convergence_warning}.
}
\value{
A list with the command's tables, such as \code{observations} and for DEA \code{peers}; \code{summary}, which holds the
certificate; \code{converged}; \code{warnings}; and \code{models}, one for each period and each \code{tau}.

\code{coef}, \code{fitted}, \code{residuals} and \code{predict} give a value or a line for each row of the data, which
is \code{NA} if the row was left out. \code{fitted} is the one input on the frontier, and otherwise a matrix of all
variables, in each row's own context. \code{vcov} and \code{confint} speak of the context's terms.
\code{predict} gives a data frame, with \code{cost} and the marginal costs for a cost function.
}
\references{Layer, Johnson, Sickles and Ferrier, \emph{Direction Selection in Stochastic Directional Distance Functions}.}
\seealso{\code{\link{sddf_study}}, \code{\link{sddf_save}}}
\examples{
hospitals <- subset(sddf_sample(), year == 2009)
fit <- sddf_fit(cost ~ major_therapeutic + minor_therapeutic, hospitals)
summary(fit)
predict(fit, data.frame(major_therapeutic = 2000, minor_therapeutic = 3000))
plot(fit)
}
