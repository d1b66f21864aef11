package org.countwise.input.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.countwise.shared.text.Problems;

/** Recognises a file's format by its content. */
final class FileFormats {
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
                    "an old or password-protected Excel workbook. Save it as .xlsx without a password, or as CSV.",
            "**COMPRESSED**", "a SAS CPORT file, which only SAS can read. Write it with the XPORT engine instead.",
            "PAR1", "a Parquet file. Write it as CSV.",
            "X\n\0\0\0", "an R data file. Write it with write.csv.",
            "RDX3\n", "an R data file. Write it with write.csv.",
            "$FL2", "an SPSS file. Save it as CSV.",
            "<stata_dta>", "a Stata file. Export it as CSV.",
            "%PDF", "a PDF document, not a data file.");

    /** The first that recognises a file reads it. Delimited text takes whatever is left. */
    private static final List<FileFormat> FORMATS =
            List.of(Workbook.FORMAT, SasTransport.FORMAT, Sas7bdat.FORMAT, DatasetJson.FORMAT, DelimitedText.FORMAT);

    private FileFormats() {}

    static Sheet open(DataFile packed, Table.Options options, Collection<String> wanted, Problems problems)
            throws IOException {
        DataFile file = packed.unpacked();
        byte[] head = file.head();
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> kind : UNSUPPORTED.entrySet()) {
            if (start.startsWith(kind.getKey())) {
                throw file.refuse("is " + kind.getValue());
            }
        }
        return FORMATS.stream()
                .filter(format -> format.recognises(head))
                .findFirst()
                .orElseThrow()
                .open(file, options, wanted, problems);
    }
}
