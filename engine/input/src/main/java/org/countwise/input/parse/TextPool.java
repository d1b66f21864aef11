package org.countwise.input.parse;

import java.util.HashMap;
import java.util.Map;
import org.countwise.input.table.Cell;
import org.countwise.shared.plan.Limit;

/** Keeps one copy of each distinct text or cell, and refuses a file whose distinct text passes the limit. */
final class TextPool {
    private final Map<String, String> texts = new HashMap<>();
    private final Map<Cell, Cell> cells = new HashMap<>();
    private final long most = Limit.TEXT_BYTES.value();
    private final String file;
    private long size;

    TextPool(String file) {
        this.file = file;
    }

    String kept(String text) {
        return kept(texts, text, text.length());
    }

    Cell kept(Cell cell) {
        return kept(cells, cell, cell.text().length());
    }

    private <T> T kept(Map<T, T> pool, T value, int length) {
        T known = pool.putIfAbsent(value, value);
        if (known != null) {
            return known;
        }
        size += length + 4;
        if (size > most) {
            throw Limit.TEXT_BYTES.exceeded("data.file", file + " has");
        }
        return value;
    }
}
