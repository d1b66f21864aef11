package org.countwise.input.table;

import java.util.List;

class DelimitedTextTest extends FileFormatContract {
    @Override
    protected FileFormat format() {
        return DelimitedText.FORMAT;
    }

    @Override
    protected byte[] write(List<List<Object>> table) {
        return Format.CSV.write(table);
    }

    @Override
    protected int firstRowNumber() {
        return 2;
    }

    @Override
    protected boolean hasTypes() {
        return false;
    }

    @Override
    protected boolean recordsItsLength() {
        return false;
    }
}
