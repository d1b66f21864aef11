package org.countwise.shared.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import org.jspecify.annotations.Nullable;

/** A participant column's name, or one number for everybody. */
public record ColumnOrNumber(@Nullable String column, double number) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static ColumnOrNumber fromJson(Object json) {
        return json instanceof Number number
                ? new ColumnOrNumber(null, number.doubleValue())
                : new ColumnOrNumber(json.toString(), 1);
    }

    @JsonValue
    Object toJson() {
        return column != null ? column : (Object) number;
    }
}
