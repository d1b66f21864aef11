package org.countwise.input.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.text.InputException;

/** Recognises a file's format by its content. */
final class FileFormats {
    /** This maps the first bytes of a kind of file that no installed format reads to advice for its user. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
                    "an old or password-protected Excel workbook. Save it as .xlsx without a password, or as CSV.",
            "**COMPRESSED**", "a SAS CPORT file, which only SAS can read. Write it with the XPORT engine instead.",
            "PAR1\u0015",
                    "a Parquet file. To read it, add the artifact org.countwise:countwise-parquet to your program's dependencies.",
            "X\n\0\0\0", "an R data file. Write it with write.csv.",
            "RDX3\n", "an R data file. Write it with write.csv.",
            "$FL2", "an SPSS file. Save it as CSV.",
            "<stata_dta>", "a Stata file. Export it as CSV.",
            "%PDF", "a PDF document, not a data file.");

    private static final List<FileFormat> BUILT_IN =
            List.of(Workbook.FORMAT, SasTransport.FORMAT, Sas7bdat.FORMAT, DatasetJson.FORMAT);

    /** These are the built-in formats, and those that other jars on the class path add. */
    static final FileFormats INSTALLED = new FileFormats(FileFormat.class.getClassLoader());

    private final List<FileFormat> formats;

    FileFormats(ClassLoader loader) {
        formats = Stream.concat(
                        BUILT_IN.stream(),
                        ServiceLoader.load(FileFormat.class, loader).stream().map(ServiceLoader.Provider::get))
                .toList();
    }

    /** Returns the first format that recognises the file. Delimited text has no signature, so it is tried last. */
    FileFormat of(DataFile file) throws IOException {
        byte[] head = file.head();
        for (FileFormat format : formats) {
            if (format.recognises(head)) {
                return format;
            }
        }
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> kind : UNSUPPORTED.entrySet()) {
            if (start.startsWith(kind.getKey())) {
                throw file.refuse("is " + kind.getValue());
            }
        }
        return DelimitedText.FORMAT;
    }

    /** Returns the refusal of a file that has none of the formats. */
    InputException unknown(DataFile file) {
        return file.refuse(formats.stream()
                .map(FileFormat::description)
                .collect(Collectors.joining(", ", "is not ", " or " + DelimitedText.FORMAT.description() + ".")));
    }
}
