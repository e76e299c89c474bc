\name{sddf_sample}
\alias{sddf_sample}
\title{A synthetic panel of hospitals}
\description{Three years of a cost and four counts of procedures, all observed with noise. No real hospital is described.}
\usage{sddf_sample()}
\value{A data frame with \code{id}, \code{year}, \code{cost} and the four outputs.}
\examples{
head(sddf_sample())
}
