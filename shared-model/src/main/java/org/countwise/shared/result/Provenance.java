package org.countwise.shared.result;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.shared.text.Product;

/**
 * Records which versions of Countwise and Java computed an analysis.
 *
 * @param versions the versions of Countwise that took part in each step: {@code fit}, {@code impute}, {@code analyse} and {@code pool}
 * @param platform the Java version and processor architecture that ran the sampler
 * @param caveats what is now known to be wrong in the work of those versions
 */
public record Provenance(Map<String, SortedSet<String>> versions, String platform, List<String> caveats) {
    public static final String FIT = "fit";
    public static final String IMPUTE = "impute";
    public static final String ANALYSE = "analyse";
    public static final String POOL = "pool";
    public static final String THIS_PLATFORM =
            System.getProperty("java.version") + " on " + System.getProperty("os.arch");

    /** Returns the provenance of an analysis that ran entirely in this process. */
    public static Provenance local() {
        return of(Product.VERSION, THIS_PLATFORM, Stream.of(allBy(Product.VERSION)));
    }

    /** Combines the version and platform of the fit with the versions that computed each summary. */
    public static Provenance of(String fit, String platform, Stream<Map<String, SortedSet<String>>> summaries) {
        Map<String, SortedSet<String>> versions = new LinkedHashMap<>();
        List.of(FIT, IMPUTE, ANALYSE, POOL)
                .forEach(step -> versions.put(step, new TreeSet<>(step.equals(FIT) ? Set.of(fit) : Set.of())));
        summaries.forEach(steps -> steps.forEach((step, found) ->
                versions.computeIfAbsent(step, unknown -> new TreeSet<>()).addAll(found)));
        versions.values().removeIf(Set::isEmpty);
        return new Provenance(versions, platform, List.of());
    }

    public Provenance with(List<String> newCaveats) {
        return new Provenance(versions, platform, newCaveats);
    }

    /** Attributes every step after the fit to one version. */
    public static Map<String, SortedSet<String>> allBy(String version) {
        return steps(Set.of(version), Set.of(version), version);
    }

    public static Map<String, SortedSet<String>> steps(Set<String> imputedBy, Set<String> analysedBy, String pooledBy) {
        Map<String, SortedSet<String>> steps = new LinkedHashMap<>();
        steps.put(IMPUTE, new TreeSet<>(imputedBy));
        steps.put(ANALYSE, new TreeSet<>(analysedBy));
        steps.put(POOL, new TreeSet<>(Set.of(pooledBy)));
        return steps;
    }

    public String fittedBy() {
        return requireNonNull(versions.get(FIT)).first();
    }

    /** Returns every version that took part in any step. */
    public SortedSet<String> all() {
        return versions.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Names the version if there was only one, and otherwise the versions of each step. */
    public String describe() {
        return all().size() == 1
                ? fittedBy()
                : versions.entrySet().stream()
                        .map(step -> step.getKey() + ": " + String.join(" and ", step.getValue()))
                        .collect(Collectors.joining("; "));
    }
}
