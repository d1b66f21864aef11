# Writes this folder's two data files from the bladder tumour trial in R's survival package.
trial <- survival::bladder1
recurrences <- subset(trial, status == 1, c(id, stop))
names(recurrences) <- c("id", "month")
patients <- aggregate(cbind(followup = stop) ~ id + treatment + number + size, trial, max)
# Status 2 is a death from bladder cancer, and 3 a death from another cause.
deaths <- subset(trial, status >= 2)
patients$died <- deaths$stop[match(patients$id, deaths$id)]
write.csv(recurrences, "recurrences.csv", row.names = FALSE)
write.csv(patients[order(patients$id), ], "patients.csv", row.names = FALSE, na = "")
