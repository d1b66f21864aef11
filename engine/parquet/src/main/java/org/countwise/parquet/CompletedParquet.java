package org.countwise.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.countwise.output.completed.CompletedDatasets;
import org.countwise.output.completed.CompletedWriter;
import org.countwise.shared.plan.CompletedFormat;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Trial;

/** Writes one rule's completed datasets as Parquet. Labels are strings, and a cell that is empty in the CSV is null. */
public final class CompletedParquet implements CompletedWriter {
    /** Writes one column's value for a participant's visit. */
    @FunctionalInterface
    private interface Values {
        void write(ColumnWriter column, int participant, int visit);
    }

    private record Field(Type type, Values values) {}

    /** The imputation and the count of the row that is being written. */
    private static final class Current {
        int imputation;
        int count;
    }

    @Override
    public CompletedFormat format() {
        return CompletedFormat.PARQUET;
    }

    @Override
    public void write(CompletedDatasets datasets, OutputStream out) throws IOException {
        Current row = new Current();
        List<Field> fields = fields(datasets, row);
        ParquetOutput output = new ParquetOutput(
                new MessageType("completed", fields.stream().map(Field::type).toList()), out);
        datasets.forEachRow((imputation, i, j, count) -> {
            row.imputation = imputation;
            row.count = count;
            for (int k = 0; k < fields.size(); k++) {
                fields.get(k).values().write(output.column(k), i, j);
            }
            output.endRow();
        });
        output.finish();
    }

    private static List<Field> fields(CompletedDatasets datasets, Current row) {
        Trial trial = datasets.trial();
        Iterator<String> names = datasets.header().iterator();
        List<Field> fields = new ArrayList<>(List.of(
                whole(names.next(), (i, j) -> row.imputation),
                text(names.next(), trial.participants(), (i, j) -> i),
                text(names.next(), trial.arms(), (i, j) -> trial.arm()[i]),
                text(names.next(), trial.visits(), (i, j) -> j),
                whole(names.next(), (i, j) -> row.count),
                number(names.next(), trial::exposureAt),
                whole(names.next(), (i, j) -> datasets.isImputed(i, j) ? 1 : 0),
                whole(names.next(), (i, j) -> datasets.isAfterTrigger(i, j) ? 1 : 0)));
        for (Column column : datasets.participantColumns()) {
            double[] values = column.values();
            fields.add(
                    values != null
                            ? number(names.next(), (i, j) -> values[i])
                            : text(
                                    names.next(),
                                    requireNonNull(column.levels()),
                                    (i, j) -> requireNonNull(column.codes())[i]));
        }
        return fields;
    }

    private static Field whole(String name, IntBinaryOperator value) {
        return new Field(
                Types.required(INT32).named(name), (column, i, j) -> column.write(value.applyAsInt(i, j), 0, 0));
    }

    @FunctionalInterface
    private interface NumberAt {
        double at(int participant, int visit);
    }

    private static Field number(String name, NumberAt numbers) {
        return new Field(Types.optional(DOUBLE).named(name), (column, i, j) -> {
            double value = numbers.at(i, j);
            if (Double.isNaN(value)) {
                column.writeNull(0, 0);
            } else {
                column.write(value, 0, 1);
            }
        });
    }

    private static Field text(String name, List<String> labels, IntBinaryOperator index) {
        Binary[] encoded = labels.stream()
                .map(label -> Binary.fromConstantByteArray(label.getBytes(UTF_8)))
                .toArray(Binary[]::new);
        return new Field(
                Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name), (column, i, j) -> {
                    Binary label = encoded[index.applyAsInt(i, j)];
                    if (label.length() == 0) {
                        column.writeNull(0, 0);
                    } else {
                        column.write(label, 0, 1);
                    }
                });
    }
}
