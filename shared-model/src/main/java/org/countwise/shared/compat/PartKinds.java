package org.countwise.shared.compat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names under which the services' databases hold one kind of JSON part. A part that an older replica would misread is stored under a name that
 * the older replica does not ask for: with {@code 2} after it by release 1.1.0, and with {@code @} and the release that it needs since then.
 */
public final class PartKinds {
    /** Each release since 1.1.0. Add the next one here. */
    private static final List<Release> NAMED = List.of(new Release(1, 2, 0));

    private PartKinds() {}

    /** The name for a part that needs this release. */
    public static String nameOf(String kind, Release needed) {
        return needed.isAfter(Release.PREVIOUS) ? kind + "@" + needed : kind;
    }

    /** Every name under which this release can read the kind, as the SQL condition {@code kind IN (…)}. The kind must be a constant of the code's. */
    public static String condition(String kind) {
        return Stream.concat(Stream.of(kind, kind + "2"), NAMED.stream().map(release -> kind + "@" + release))
                .collect(Collectors.joining("', '", "kind IN ('", "')"));
    }
}
