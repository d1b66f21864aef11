package org.countwise.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UnknownLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.countwise.input.table.Cell;
import org.countwise.shared.text.Labels;

/** What a column's stored whole numbers or bytes mean, by its logical type. Floating-point numbers and booleans have only one meaning. */
sealed interface CellType {
    long NANOS_IN_A_DAY = 86_400_000_000_000L;
    long JULIAN_DAY_OF_1970 = 2_440_588;
    /** This is the most digits in a decimal that Arrow writes. */
    int MOST_DIGITS = 76;

    record Supported(LongFunction<Cell> whole, Function<Binary, Cell> bytes) implements CellType {}

    /** A column that is passed over. The reason follows its name in the message for a plan that uses it. */
    record Unreadable(String reason) implements CellType {}

    /** Returns the type of a top-level column. {@code caution} is told of anything doubtful in the values as they are read. */
    static CellType of(Type field, Consumer<String> caution) {
        if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
            return new Unreadable("is nested: it holds lists, maps or structures. Write it as a plain column.");
        }
        PrimitiveTypeName stored = field.asPrimitiveType().getPrimitiveTypeName();
        LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
        if (stored == PrimitiveTypeName.INT96) {
            return new Supported(CellType::whole, value -> int96(value, caution));
        } else if (logical instanceof DecimalLogicalTypeAnnotation type && type.getPrecision() <= MOST_DIGITS) {
            return new Supported(
                    value -> decimal(BigDecimal.valueOf(value, type.getScale())),
                    value -> decimal(value, type.getScale()));
        } else if (logical instanceof DateLogicalTypeAnnotation) {
            return ofWhole(days -> date(days, 0));
        } else if (logical instanceof TimestampLogicalTypeAnnotation type) {
            long nanos = nanosIn(type.getUnit());
            long day = NANOS_IN_A_DAY / nanos;
            Consumer<String> zoned = type.isAdjustedToUTC() ? caution : ignored -> {};
            return ofWhole(value -> instant(Math.floorDiv(value, day), Math.floorMod(value, day) * nanos, zoned));
        } else if (logical instanceof TimeLogicalTypeAnnotation type) {
            long nanos = nanosIn(type.getUnit());
            return ofWhole(
                    value -> Cell.of(LocalTime.MIDNIGHT.plusNanos(value * nanos).toString(), Cell.Marking.LITERAL));
        } else if (logical instanceof IntLogicalTypeAnnotation type && !type.isSigned()) {
            long mask = stored == PrimitiveTypeName.INT32 ? 0xFFFF_FFFFL : -1L;
            return ofWhole(value -> decimal(new BigDecimal(Long.toUnsignedString(value & mask))));
        } else if (logical instanceof UUIDLogicalTypeAnnotation) {
            return new Supported(CellType::whole, CellType::uuid);
        } else if (logical == null
                || logical instanceof IntLogicalTypeAnnotation
                || logical instanceof StringLogicalTypeAnnotation
                || logical instanceof EnumLogicalTypeAnnotation
                || logical instanceof JsonLogicalTypeAnnotation
                || logical instanceof UnknownLogicalTypeAnnotation) {
            // Some writers store text as bytes with no logical type.
            return new Supported(CellType::whole, value -> text(value, caution));
        }
        return new Unreadable("has the Parquet type " + logical + ". Write it as text, numbers or dates.");
    }

    private static CellType ofWhole(LongFunction<Cell> whole) {
        return new Supported(whole, value -> {
            throw new IllegalStateException("this logical type is stored as whole numbers");
        });
    }

    private static Cell whole(long value) {
        return new Cell.Numeric((double) value, Long.toString(value));
    }

    private static Cell decimal(Binary value, int scale) {
        BigInteger digits = new BigInteger(value.getBytes());
        if (digits.bitLength() > 4 * MOST_DIGITS) {
            throw new ArithmeticException("a decimal has more digits than its type allows");
        }
        return decimal(new BigDecimal(digits, scale));
    }

    private static Cell decimal(BigDecimal value) {
        return new Cell.Numeric(value.doubleValue(), value.stripTrailingZeros().toPlainString());
    }

    private static Cell text(Binary value, Consumer<String> caution) {
        String text = value.toStringUsingUTF8();
        if (text.indexOf('\uFFFD') >= 0) {
            caution.accept("has bytes that are not UTF-8 text, so some of its labels may be garbled.");
        }
        return Cell.of(Labels.clean(text), Cell.Marking.LITERAL);
    }

    private static Cell uuid(Binary value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes());
        return Cell.of(new UUID(bytes.getLong(), bytes.getLong()).toString(), Cell.Marking.LITERAL);
    }

    private static long nanosIn(TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1_000_000;
            case MICROS -> 1_000;
            case NANOS -> 1;
        };
    }

    /** Spark's older timestamp is the nanoseconds within the day, and then the Julian day. */
    private static Cell int96(Binary value, Consumer<String> caution) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        long days = bytes.getInt() - JULIAN_DAY_OF_1970;
        return instant(days + Math.floorDiv(nanos, NANOS_IN_A_DAY), Math.floorMod(nanos, NANOS_IN_A_DAY), caution);
    }

    /** An instant in UTC does not say where it was recorded, and its local date may be a day earlier or later. */
    private static Cell instant(long days, long nanos, Consumer<String> caution) {
        if (nanos != 0) {
            caution.accept(
                    "holds times in UTC, whose dates may differ by a day from the local ones. Write it as dates to be sure.");
        }
        return date(days, nanos);
    }

    /** The text is in ISO 8601. A day outside the years 1 to 9999 stays text, so that it is never taken for a date or a study day. */
    private static Cell date(long days, long nanos) {
        LocalDate day = LocalDate.ofEpochDay(days);
        String text = nanos == 0 ? day.toString() : day + "T" + LocalTime.ofNanoOfDay(nanos);
        return day.getYear() >= 1 && day.getYear() <= 9999
                ? new Cell.Date(day, text)
                : Cell.of(text, Cell.Marking.LITERAL);
    }
}
