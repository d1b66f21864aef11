package org.countwise.fit.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import org.countwise.shared.text.Encodings;
import org.countwise.shared.text.Problems;

/** Recognises a file's format by its content. */
final class Formats {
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

    private Formats() {}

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
        if (Encodings.starts(head, 'P', 'K', 3, 4)) {
            return Workbook.choose(file, options, wanted);
        }
        if (SasTransport.recognises(head)) {
            return SasTransport.choose(file, options);
        }
        if (Sas7bdat.recognises(head)) {
            return new Sas7bdat(file, options.encoding());
        }
        Charset charset =
                options.encoding() != null ? Charset.forName(options.encoding()) : Encodings.detect(file.bytes());
        if (options.encoding() == null && charset.equals(Encodings.windows1252())) {
            problems.warn(
                    file.name()
                            + " is not UTF-8, and was read as Windows-1252. If its labels look wrong, name its encoding in data.encoding.");
        }
        return DelimitedText.detect(file, charset, wanted);
    }
}
