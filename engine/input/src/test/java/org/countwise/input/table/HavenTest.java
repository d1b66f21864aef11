package org.countwise.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every value of the SAS readers against R's haven. {@code CDISC_PILOT} may name a folder with more transport files. */
@Tag("integration")
class HavenTest {
    /** Prints each cell on a line: text as it is, and a number to 17 digits as SAS stores it. */
    private static final String CELLS = """
            f <- commandArgs(TRUE)[1]; d <- if (grepl("xpt$", f)) haven::read_xpt(f) else haven::read_sas(f)
            cell <- function(x) {
              if (is.character(x)) return(paste0("t", trimws(x)))
              n <- as.numeric(x) + if (inherits(x, "Date")) 3653 else if (inherits(x, "POSIXct")) 3653 * 86400 else 0
              ifelse(is.na(n), "t", sprintf("n%.17g", n))
            }
            writeLines(c(paste0("t", names(d)), t(sapply(d, cell))))
            """;

    static Stream<Path> transportFiles() {
        return Stream.concat(
                Stream.of(
                                "examples/adam/addiary.xpt",
                                "examples/adam/adsl.xpt",
                                "evidence/reference/inputs/addiary8.xpt")
                        .map(Reference.ROOT::resolve),
                Stream.ofNullable(System.getenv("CDISC_PILOT"))
                        .flatMap(folder -> Stream.of(Path.of(folder, "adsl.xpt"), Path.of(folder, "adqscibc.xpt"))));
    }

    @ParameterizedTest
    @MethodSource("transportFiles")
    void everyValueEqualsHavens(Path file) throws Exception {
        List<String> expected = Tools.run(Tools.requireR("haven"), "-e", CELLS, file.toString())
                .lines()
                .toList();
        Table table = Table.open(DataFile.of(file), Table.Options.NONE, List.of(), new Problems());
        List<String> found = new ArrayList<>(table.columns());
        table.forEach(new Problems(), row -> found.addAll(row.texts()));
        assertThat(found).hasSizeGreaterThan(500).hasSameSizeAs(expected);
        for (int at = 0; at < found.size(); at++) {
            String value = expected.get(at).substring(1);
            assertThat(found.get(at))
                    .as("cell %d", at)
                    .isEqualTo(expected.get(at).startsWith("n") ? Numbers.exact(Double.parseDouble(value)) : value);
        }
    }

    @Test
    void havensOwnSas7bdatExample() throws Exception {
        Path file = Path.of(Tools.run(
                Tools.requireR("haven"), "-e", "cat(system.file('examples', 'iris.sas7bdat', package = 'haven'))"));
        everyValueEqualsHavens(file);
    }
}
