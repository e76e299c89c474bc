* A cost study of the data in memory, by the sddf command, which must be on the path.
* This file has not been run: the project has no Stata. The command's reading of .dta files is tested.

save "hospitals.dta", replace

* shell gives no exit code, so an earlier result is removed first. Bad input then leaves none.
capture erase "results/units.csv"
shell sddf study hospitals.dta --id id --by year --cost cost --outputs discharges,outpatient_visits --out results
confirm file "results/units.csv"

* The column row is each result's observation number. Read results/report.html for warnings.
generate long row = _n
preserve
import delimited "results/units.csv", clear case(preserve) asdouble
keep row expected_cost mc_* scale_ratio
tempfile units
save `units'
restore
merge 1:1 row using `units', nogenerate
summarize expected_cost mc_* scale_ratio
