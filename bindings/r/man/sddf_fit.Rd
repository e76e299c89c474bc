\name{sddf_fit}
\alias{sddf_fit}
\alias{summary.sddf_fit}
\alias{coef.sddf_fit}
\alias{fitted.sddf_fit}
\alias{residuals.sddf_fit}
\alias{predict.sddf_fit}
\alias{plot.sddf_fit}
\title{Fit a frontier}
\description{
Fits a convex frontier along a direction: by CNLS-d, the linear directional distance function, DEA, the free disposal
hull, a quantile or an expectile.
}
\usage{
sddf_fit(formula, data, ..., threads = NULL, progress = NULL)

\method{summary}{sddf_fit}(object, ...)
\method{coef}{sddf_fit}(object, type = c("planes", "context"), ...)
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
\item{threads}{The most cores to use. The default is all.}
\item{progress}{A function that is called ten times a second with the share of the work that is done.}
\item{object, x}{A fit.}
\item{type}{Each row's intercept and slopes, or the coefficients of the context and the effects.}
\item{newdata}{Rows to measure; by default the fit's own. A cost function may be given outputs alone.}
\item{column}{The variable to draw against its values on the frontier. The default is the first that the direction
moves, or with two variables the frontier itself.}
}
\details{
A residual is the distance to the frontier along the direction, and is positive for a row that costs more or produces
less. Unless \code{scale = "none"} it is measured with every variable scaled to lie between 0 and 1, so it is not the
observed less the fitted value. Where producers differ much in size, give \code{noise = "proportional"}.

Bad input is an error of class \code{sddf_input_error}. Warnings have the class \code{sddf_warning}, and that of a fit
that did not converge also \code{sddf_convergence_warning}.
}
\value{
A list with the command's tables, such as \code{observations} and for DEA \code{peers}; \code{summary}, which holds the
certificate; \code{converged}; \code{warnings}; and \code{models}, one for each period and each \code{tau}.

\code{coef}, \code{fitted}, \code{residuals} and \code{predict} give a value or a line for each row of the data, which
is \code{NA} if the row was left out. \code{fitted} is the one input on the frontier, and otherwise a matrix of all
variables; context is taken out of it. \code{predict} gives a data frame, with \code{cost} and the marginal costs for a cost function.
}
\references{Layer, Johnson, Sickles and Ferrier, \emph{Direction Selection in Stochastic Directional Distance Functions}.}
\seealso{\code{\link{sddf_study}}, \code{\link{sddf_save}}}
\examples{
hospitals <- subset(sddf_sample(), year == 2009)
fit <- sddf_fit(cost ~ major_therapeutic + minor_therapeutic, hospitals, noise = "proportional", direction = "input")
summary(fit)
predict(fit, data.frame(major_therapeutic = 2000, minor_therapeutic = 3000))
plot(fit)
}
