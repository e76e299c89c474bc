\name{sddf_merge}
\alias{sddf_merge}
\title{What a merger would save}
\description{
Splits what merging some producers would save into learning, harmony and size, after Bogetoft and Wang (2005).
}
\usage{
sddf_merge(x, data, units, ...)
}
\arguments{
\item{x}{A fit, a study or a model.}
\item{data}{A data frame with one row for each of the producers.}
\item{units}{The ids of one merger, or a list of such vectors. Without \code{id} they are row numbers.}
\item{\dots}{The options of the command, such as \code{id = "id"} and \code{level = 0.95}.}
}
\value{
A data frame with a line for each merger. \code{overall}, \code{learning}, \code{harmony} and \code{size} are factors on
the inputs. \code{saving} is the share that the merger itself saves, and \code{flag} says where the data do not bear it out.
}
\examples{
hospitals <- subset(sddf_sample(), year == 2009)
fit <- sddf_fit(cost ~ major_therapeutic, hospitals)
sddf_merge(fit, hospitals, list(c(1, 2), c(3, 4, 5)))
}
