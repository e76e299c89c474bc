library(testthat)
library(sddf)

junit <- Sys.getenv("SDDF_JUNIT")
reporters <- c(CheckReporter$new(), if (nzchar(junit)) JunitReporter$new(file = junit))
test_check("sddf", reporter = MultiReporter$new(reporters))
