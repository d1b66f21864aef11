# Writes this folder's two data files from the bladder tumour trial in R's survival package.
trial <- survival::bladder1
recurrences <- subset(trial, status == 1, c(id, stop))
names(recurrences) <- c("id", "month")
patients <- aggregate(cbind(followup = stop) ~ id + treatment + number + size, trial, max)
write.csv(recurrences, "recurrences.csv", row.names = FALSE)
write.csv(patients[order(patients$id), ], "patients.csv", row.names = FALSE)
