package org.countwise.fit.store;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.countwise.support.store.Sql;
import org.jspecify.annotations.Nullable;

/**
 * One page of the table {@code fits}, with the newest first.
 *
 * @param studies those whose rows are shown; null for all rows
 */
record FitPage(int offset, int limit, @Nullable Set<String> studies) {

    /** {@code query} must end in a condition. */
    <T> List<T> rows(Sql sql, String query, Sql.RowReader<T> reader) {
        return sql.list(
                query + inStudies() + " ORDER BY created_at DESC, id DESC LIMIT ? OFFSET ?",
                reader,
                Stream.concat(names(), Stream.of(limit, offset)).toArray());
    }

    long total(Sql sql, String from) {
        return sql.number("SELECT COUNT(*)" + from + inStudies(), names().toArray());
    }

    private String inStudies() {
        return studies == null ? "" : " AND study IN (NULL" + ", ?".repeat(studies.size()) + ")";
    }

    private Stream<String> names() {
        return Stream.ofNullable(studies).flatMap(Set::stream);
    }
}
