# Recomputes the "model" and "rubin" rows of estimands.csv, with R's own packages and none of Countwise's code.
# Run it from the results folder: Rscript submission/qc.R. It exits with status 1 if any number differs.
# It checks the analyses and their pooling. It takes the completed datasets as given, and so does not check the imputation.
