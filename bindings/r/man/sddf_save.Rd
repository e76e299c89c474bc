\name{sddf_save}
\alias{sddf_save}
\alias{sddf_load}
\alias{sddf_report}
\alias{predict.sddf_model}
\title{Save a model or a report}
\description{
A model's file is that of the \code{sddf} command and of the Python package, so each opens what the others wrote. A
report is one page that needs no network.
}
\usage{
sddf_save(x, path, overwrite = FALSE)
sddf_load(path)
sddf_report(x, path, overwrite = FALSE)

\method{predict}{sddf_model}(object, newdata, ..., threads = NULL)
}
\arguments{
\item{x}{For \code{sddf_save}, a fit, a study or one of their \code{models}. Of a study it saves the latest period.
For \code{sddf_report}, any result. A fit is done again
for its report.}
\item{path}{A model's file, or a folder that holds it as \file{model.json}. A report's \file{.html} file, or a folder for
the page with its charts, workbook and LaTeX.}
\item{overwrite}{In a folder, whether to replace a file that sddf did not write, or that has been changed since.
Otherwise such a file is an error, and nothing is written.}
\item{object}{A model. One from a file knows a computed term only as a column of that name.}
\item{newdata, \dots, threads}{As for \code{\link{predict.sddf_fit}}.}
}
\value{\code{sddf_load} returns a model. The others return, invisibly, the path that they wrote.}
\examples{
hospitals <- subset(sddf_sample(), year == 2009)
fit <- sddf_fit(cost ~ major_therapeutic, hospitals)
path <- sddf_save(fit, tempfile(fileext = ".json"))
predict(sddf_load(path), data.frame(major_therapeutic = 2000))
sddf_report(fit, tempfile(fileext = ".html"))
}
