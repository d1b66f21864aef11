package org.countwise.input.table;

import java.util.List;

class Sas7bdatTest extends FileFormatContract {
    @Override
    protected FileFormat format() {
        return Sas7bdat.FORMAT;
    }

    @Override
    protected byte[] write(List<List<Object>> table) {
        return Format.SAS7BDAT.write(table);
    }
}
