package org.countwise.parquet;

import java.util.Collection;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.FileFormat;
import org.countwise.input.table.Sheet;
import org.countwise.input.table.Table;
import org.countwise.shared.text.Problems;

/** Recognises Parquet files. It is loaded whatever file is read, so it uses no class of the Parquet library. */
public final class ParquetFormat implements FileFormat {
    @Override
    public String description() {
        return "a Parquet file";
    }

    /** A page or the footer follows the signature. Both start with a control character, unlike a column name such as PAR1 or PARENT. */
    @Override
    public boolean recognises(byte[] head) {
        return head.length > 4
                && head[0] == 'P'
                && head[1] == 'A'
                && head[2] == 'R'
                && (head[3] == '1' || head[3] == 'E')
                && head[4] >= 0
                && head[4] < ' '
                && "\t\r\n".indexOf(head[4]) < 0;
    }

    @Override
    public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems) {
        return ParquetSheet.of(file);
    }
}
