package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.countwise.shared.text.Numbers;

/** The CSV files of one analysis by name, to compare with another release's. A later release may add files, and columns at a file's end. */
public record ResultTables(Map<String, List<String>> lines) {

    public static ResultTables in(Path folder) throws IOException {
        Map<String, List<String>> lines = new TreeMap<>();
        for (String name : Analysis.digests(folder).keySet()) {
            lines.put(name, Files.readAllLines(folder.resolve(name)));
        }
        return new ResultTables(lines);
    }

    /** Waits until the revision is done. */
    public static ResultTables served(Api api, String id, int revision) {
        return new ResultTables(api.awaitState(id, revision, "done")
                .get("files")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> name.endsWith(".csv"))
                .collect(Collectors.toMap(
                        name -> name,
                        name -> api.get("/v1/results/" + id + "/files/" + name)
                                .body()
                                .lines()
                                .toList())));
    }

    /** Without the column that says whether a row was asked for later. */
    public ResultTables withoutPostHoc() {
        Map<String, List<String>> kept = new TreeMap<>(lines);
        kept.replaceAll((name, rows) -> rows.get(0).endsWith(",post_hoc")
                ? rows.stream()
                        .map(row -> row.substring(0, row.lastIndexOf(',')))
                        .toList()
                : rows);
        return new ResultTables(kept);
    }

    /** Without the rows of one file that start so. */
    public ResultTables without(String file, String start) {
        Map<String, List<String>> kept = new TreeMap<>(lines);
        kept.computeIfPresent(
                file,
                (name, rows) ->
                        rows.stream().filter(row -> !row.startsWith(start)).toList());
        return new ResultTables(kept);
    }

    /**
     * Every file and every field of the earlier tables is here, to the byte. Anchored intervals are the exception: they are not stored, but
     * worked out from the stored summaries, and so their last digits are this release's.
     */
    public void assertHolds(ResultTables earlier) {
        compare(
                earlier,
                (found, expected) -> (found + ",").startsWith(expected + ",")
                        || (expected.contains(",anchored,") && agree(found, expected)));
    }

    /** The same, but a number's last digits may differ. */
    public void assertAgreesWith(ResultTables earlier) {
        compare(earlier, ResultTables::agree);
    }

    /** The tables of another fit, whose random draws differ. Each estimate is within five Monte Carlo standard errors of the earlier one. */
    public void assertWithinMonteCarloErrorOf(ResultTables earlier) {
        assertThat(lines.keySet()).containsAll(earlier.lines.keySet());
        Map.of("posterior.csv", "mean", "estimates.csv", "estimate", "estimands.csv", "estimate")
                .forEach((name, column) -> {
                    List<String> header = List.of(earlier.lines.get(name).get(0).split(","));
                    int at = header.indexOf(column);
                    int error = header.indexOf("mcse");
                    assertThat(rows(name)).as(name).zipSatisfy(earlier.rows(name), (found, expected) -> {
                        assertThat(found).startsWith(Arrays.copyOf(expected, at));
                        double mcse = Math.hypot(Numbers.parse(found[error]), Numbers.parse(expected[error]));
                        assertThat(Numbers.parse(found[at]))
                                .isCloseTo(Numbers.parse(expected[at]), within(5 * mcse + 1e-6));
                    });
                });
    }

    private List<String[]> rows(String name) {
        return lines.get(name).stream().skip(1).map(row -> row.split(",", -1)).toList();
    }

    private static boolean agree(String found, String expected) {
        String[] ours = found.split(",", -1);
        String[] theirs = expected.split(",", -1);
        return ours.length >= theirs.length
                && IntStream.range(0, theirs.length)
                        .allMatch(k -> ours[k].equals(theirs[k])
                                || Math.abs(Numbers.parse(ours[k]) / Numbers.parse(theirs[k]) - 1) < 1e-8);
    }

    private void compare(ResultTables earlier, BiPredicate<String, String> same) {
        assertThat(lines.keySet()).containsAll(earlier.lines.keySet());
        earlier.lines.forEach((name, expected) -> assertThat(lines.get(name))
                .as(name)
                .zipSatisfy(expected, (found, line) -> assertThat(found).matches(text -> same.test(text, line), line)));
    }
}
