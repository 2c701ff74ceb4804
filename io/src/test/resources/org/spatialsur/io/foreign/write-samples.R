# Writes one small table in the formats of R, SPSS, SAS and Stata. Run it in this folder.
# Needs the R package haven.
towns <- data.frame(town = haven::labelled(c(7, 2, 9), c(Lund = 2, Zürich = 7)), rate = c(0.5, 1, 2))
for (version in c(12, 14)) {
  haven::write_dta(towns, sprintf("labelled-stata%d.dta", version), version = version)
}
towns <- haven::zap_labels(towns)
saveRDS(towns, "towns.rds")
saveRDS(towns, "towns-xz.rds", compress = "xz")
saveRDS(towns, "towns-ascii.rds", ascii = TRUE, compress = FALSE)
save(towns, file = "towns-bzip2.RData", compress = "bzip2")
haven::write_sav(towns, "towns.sav")
haven::write_sav(towns, "towns.zsav", compress = "zsav")
haven::write_xpt(towns, "towns.xpt")
haven::write_sas(towns, "towns.sas7bdat")
system("gzip -nf towns.sas7bdat")
