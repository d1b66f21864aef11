package org.countwise.shared.compat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.countwise.shared.text.Product;

/** A release of Countwise. Later releases compare as greater. */
public record Release(int major, int minor, int patch) implements Comparable<Release> {
    private static final Pattern IN_CLIENT_ID = Pattern.compile("countwise-(\\d{1,4}\\.\\d{1,4}\\.\\d{1,4})-.*");
    private static final Comparator<Release> ORDER = Comparator.comparingInt(Release::major)
            .thenComparingInt(Release::minor)
            .thenComparingInt(Release::patch);

    static final Release FIRST = new Release(1, 0, 0);

    /** The only release whose replicas may run beside this one's. */
    public static final Release PREVIOUS = new Release(1, 1, 0);

    public static final Release CURRENT = parse(Product.VERSION);

    public static Release parse(String version) {
        int[] parts = Arrays.stream(version.split("\\.", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        return new Release(parts[0], parts[1], parts[2]);
    }

    /** What a replica's Kafka client ids start with. It is how the replicas tell each other their release. */
    public String clientIdPrefix() {
        return "countwise-" + this + "-";
    }

    /** The release of the replica that has this Kafka client id. An id that names none is taken for release 1.1.0's, which named none. */
    public static Release ofClient(String clientId) {
        Matcher named = IN_CLIENT_ID.matcher(clientId);
        return named.matches() ? parse(named.group(1)) : PREVIOUS;
    }

    public boolean isAfter(Release other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Release other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch;
    }
}
