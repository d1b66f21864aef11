package org.countwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Tools;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ADaM datasets, read back by R's haven and set beside the completed CSV files. */
@Tag("integration")
class AdamTest {
    private static final String LONG = "a_covariate_whose_name_is_longer_than_forty_bytes_";
    private static final String CHECK = """
  setwd(commandArgs(TRUE)); metadata <- read.csv("adam/metadata.csv")
  for (rule in c("jump-to-reference", "jump-to-reference-2")) {
    adam <- haven::read_xpt(sprintf("adam/%s.xpt", rule))
    csv <- read.csv(sprintf("completed/%s.csv", rule), colClasses = c(participant = "character"), check.names = FALSE)
    own <- subset(metadata, file == paste0(rule, ".xpt"))
    same <- function(x, y) stopifnot(length(x) == length(y), all(x == y))
    same(names(adam), own$variable[-1]); same(sapply(adam, attr, "label"), own$label[-1]); same(attr(adam, "label"), own$label[1])
    stopifnot(!anyDuplicated(own$label))
    same(adam$USUBJID, csv$participant); same(adam$TRTP, sub("^'", "", csv$arm)); same(adam$AVISITN, csv$visit); same(adam$AVAL, csv$count)
    same(adam$EXPOSURE, csv$exposure); same(adam$IMPID, csv$imputation); same(adam$DTYPE, c("", "MI")[csv$imputed + 1])
    for (k in 13:ncol(adam)) same(adam[[k]], csv[[k - 4]])
    source <- read.csv("../trial.csv"); same(adam$BASE, source$baseline[match(adam$USUBJID, source$id)])
    cat(own$dataset[1], names(adam), unique(adam$STUDYID), unique(adam$PARAMCD), "\\n")
  }
  """;

    @TempDir
    Path folder;

    /** The epilepsy trial with further columns, whose values follow from the participant's number. */
    private Invocation run(String header, IntFunction<String> cells, String lines) throws IOException {
        List<String> rows = Files.readAllLines(Invocation.EPILEPSY.resolve("trial.csv"));
        Files.write(
                folder.resolve("trial.csv"),
                IntStream.range(0, rows.size())
                        .mapToObj(k -> rows.get(k).replace("progabide", "=5 µg") + ","
                                + (k == 0 ? header : cells.apply((k - 1) / 4)))
                        .toList());
        Path plan = Files.writeString(
                folder.resolve("plan.yaml"),
                Files.readString(Invocation.EPILEPSY.resolve("plan.yaml")).replaceAll("(?s)covariates:.*", "")
                        + "trigger: {type: visit, column: stopped}\nrules: [{name: jump-to-reference, omega: 1}, {name: jump-to-reference-2, omega: 0.9}]\nimputations: 3\nanalysis: {model: nb-glm}\n"
                        + lines);
        return Invocation.of("run", plan, "--out", folder.resolve("out"));
    }

    @Test
    void havenReadsEveryValueBackUnderNamesThatDiffer() throws Exception {
        String rscript = Tools.requireR("haven");
        Invocation run = run(
                "STUDYID," + LONG + "1," + LONG + "2,aval,1é",
                i -> "EPI-01," + Math.sin(i) / 1024 + "," + (i % 3 == 0 ? "north" : "south-east") + ","
                        + Math.cos(3.0 * i) * 4096 + "," + i % 2,
                "covariates: [{column: age, transform: log}, {column: " + LONG + "1}, {column: " + LONG
                        + "2}, {column: aval}, {column: 1é}]\noutput: {adam: true, studyId: other}");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("output.studyId is not used", "not ASCII");
        String variables =
                " STUDYID USUBJID TRTP PARAMCD PARAM AVISIT AVISITN AVAL BASE EXPOSURE IMPID DTYPE BASELINE LOG_AGE A_COVARI A_COVAR2 AVAL2 V1E EPI-01 SEIZURES \n";
        ProcessBuilder check = new ProcessBuilder(
                rscript,
                Files.writeString(folder.resolve("check.R"), CHECK).toString(),
                folder.resolve("out").toString());
        check.environment().put("LC_ALL", "C.UTF-8");
        assertThat(Tools.run(check)).isEqualTo("JUMP_TO_" + variables + "JUMP_TO2" + variables);
        assertThat(folder.resolve("out/adam/metadata.csv"))
                .content(UTF_8)
                .contains(",A_COVAR2,text,10,a_covariate_whose_name_is_longer_than_~2," + LONG + "2,");

        assertThat(run("x", i -> "", "output: {adam: true, completed: false}").err())
                .contains("STUDYID is empty");
        assertThat(folder.resolve("out/adam/jump-to-reference.xpt")).isNotEmptyFile();
        assertThat(folder.resolve("out/completed")).doesNotExist();
        assertThat(run("x", i -> "", "").status()).isZero();
        assertThat(folder.resolve("out/adam")).doesNotExist();
    }

    @Test
    void aValueThatWouldBeCutIsRefusedBeforeTheFit() throws IOException {
        Invocation run = run(
                "site,dose",
                i -> (i % 2 == 0 ? "é".repeat(101) : "B") + "," + (i + 1) + "e80",
                "covariates: [{column: site}, {column: dose}]\noutput: {adam: true}");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("of the column \"site\" has 202 bytes", "of the column \"dose\" is beyond the numbers")
                .doesNotContain("Sampling");
    }

    @Test
    void noCellOfAnyCsvFileIsAFormula() throws IOException {
        Invocation run = run(
                "@site,+dose",
                i -> (i % 2 == 0 ? "-A" : "＝B") + "," + i % 5,
                "covariates: [{column: '@site'}, {column: +dose}]\noutput: {adam: true}\ntippingPoint: {omega: {from: 0, to: 1, steps: 2}}\nestimands: [{name: e, summary: rate-ratio, subgroups: ['@site']}]\n"
                        + "pooling: {variance: [bootstrap], bootstrap: {samples: 100}}");
        assertThat(run.status()).as(run.err()).isZero();
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".csv")).toList())
                    .hasSize(18)
                    .allSatisfy(file ->
                            assertThat(file).content(UTF_8).doesNotContainPattern("(?m)(^|,)\"?([=+@＝]|-[^\\d])"));
        }
    }

    @Test
    void keptColumnsKeepTheirTypesAndTheSubmittedDatasetHasItsBaselineRecords() throws Exception {
        String rscript = Tools.requireR("haven");
        Tools.run(
                rscript,
                "-e",
                """
a <- commandArgs(TRUE); d <- read.csv(a[1]); names(d)[names(d) == "baseline"] <- "before"; n <- match(d$id, unique(d$id))
d$RANDDT <- structure(as.Date("2020-02-27") + n, label = "Date of Randomization", format.sas = "DATE9.")
d$WEIGHT <- structure(ifelse(n == 2, NA, 60 + n / 4), label = "Weight (kg)", format.sas = "8.2"); d$SITE <- c("007", "12")[n %% 2 + 1]
d$weeks[d$period == 1] <- 8; haven::write_xpt(d, a[2], version = 5)
""".replace('\n', ';'),
                Invocation.EPILEPSY.resolve("trial.csv").toString(),
                folder.resolve("trial.xpt").toString());
        Path plan = Files.writeString(folder.resolve("plan.yaml"), """
data: {file: trial.xpt, participant: id, arm: arm, visit: period, count: seizures, exposure: weeks, keep: [RANDDT, WEIGHT, SITE]}
arms: {reference: placebo}
visits: [1, 2, 3, 4]
plannedExposure: [8, 2, 2, 2]
baseline: {count: before, exposure: 8}
trigger: {type: visit, column: stopped}
rules: [{name: copy-reference, strategy: copy-reference}]
imputations: 2
analysis: {model: nb-glm}
output: {adam: true, studyId: E}
""");
        Invocation.succeeding("run", plan, "--out", folder.resolve("out"));
        assertThat(folder.resolve("out/adam/adcopyre.xpt"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("SAS     ADCOPYRESASDATA");
        assertThat(Tools.run(rscript, "-e", """
setwd(commandArgs(TRUE)); d <- haven::read_xpt("trial.xpt"); a <- haven::read_xpt("out/adam/adcopyre.xpt"); own <- d[match(a$USUBJID, d$id), ]
for (v in c("RANDDT", "WEIGHT", "SITE")) stopifnot(identical(c(a[[v]]), c(own[[v]])), identical(attr(a[[v]], "format.sas"), attr(d[[v]], "format.sas")))
b <- a[a$ABLFL == "Y", ]; p <- a[a$ABLFL == "", ]; same <- p$AVISITN == 1; csv <- read.csv("out/completed/copy-reference.csv")
stopifnot(nrow(b) == 2 * 59, b$AVAL == b$BASE, b$EXPOSURE == 8, is.na(b$CHG), p$AVAL == csv$count, p$BASE == csv$baseline_count, csv$baseline_exposure == 8)
stopifnot((p$CHG == p$AVAL - p$BASE)[same], is.na(p$CHG[!same]), abs(p$PCHG - 100 * p$CHG / p$BASE)[same] < 1e-9)
stopifnot(abs(p$RATECHG - (p$AVAL / p$EXPOSURE - p$BASE / 8)) < 1e-9, abs(p$RATEPCHG - 800 * p$RATECHG / p$BASE) < 1e-9)
cat(attr(a$RANDDT, "label"), attr(a$WEIGHT, "label"), b$AVISIT[1], b$AVISITN[1], sep = "|")
""".replace('\n', ';'), folder.toString()))
                .isEqualTo("Date of Randomization|Weight (kg)|Baseline|0");
    }
}
