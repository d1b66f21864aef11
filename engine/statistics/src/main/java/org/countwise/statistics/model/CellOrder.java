package org.countwise.statistics.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * An order of the fitted cells in which like ones stand together, so that a sampler can take them in short, straight loops. A cell's place in it is its
 * slot. Only neighbouring participants' cells are mixed, because those fit in the processor's cache together. Equal counts come together too, so that
 * it can predict how many terms a sum of masses has.
 */
public final class CellOrder {
    private static final int NEIGHBOURS = 256;
    private static final int CELL_BITS = 16;
    private static final int COUNT_BITS = 6;

    /** The slots from one up to another. */
    public record Range(int from, int to) {}

    public final int[] cellOf;
    public final int[] slotOf;

    private final FittedCells cells;

    /** A participant's cells come in the order of their keys, which must not be negative. */
    public CellOrder(FittedCells cells, IntToLongFunction key) {
        this.cells = cells;
        cellOf = new int[cells.size];
        slotOf = new int[cells.size];
        for (int i = 0; i < cells.participants; i += NEIGHBOURS) {
            sort(cells.start[i], cells.start[Math.min(cells.participants, i + NEIGHBOURS)], key);
        }
    }

    private void sort(int from, int to, IntToLongFunction key) {
        long[] keyed = new long[to - from];
        for (int c = from; c < to; c++) {
            long law = key.applyAsLong(c) * cells.laws() + cells.law(c);
            keyed[c - from] =
                    (((law << COUNT_BITS) + Math.min(cells.count[c], (1 << COUNT_BITS) - 1)) << CELL_BITS) + c - from;
        }
        Arrays.sort(keyed);
        for (int slot = from; slot < to; slot++) {
            cellOf[slot] = from + (int) (keyed[slot - from] & ((1 << CELL_BITS) - 1));
            slotOf[cellOf[slot]] = slot;
        }
    }

    /** For each slot, a function of its cell. */
    public int[] bySlot(IntUnaryOperator ofCell) {
        int[] values = new int[cellOf.length];
        Arrays.setAll(values, slot -> ofCell.applyAsInt(cellOf[slot]));
        return values;
    }

    /** Cuts the slots wherever a function of their cells changes. */
    public List<Range> ranges(IntToLongFunction ofCell) {
        List<Range> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < cellOf.length; from = to) {
            long value = ofCell.applyAsLong(cellOf[from]);
            while (to < cellOf.length && ofCell.applyAsLong(cellOf[to]) == value) {
                to++;
            }
            ranges.add(new Range(from, to));
        }
        return ranges;
    }
}
