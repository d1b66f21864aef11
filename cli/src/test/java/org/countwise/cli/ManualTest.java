package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's commands work, and print what it shows. Its plans are the examples' own, and its links lead somewhere. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\\n(.*?)```");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/recipes.md"})
    void itsCommandsPrintWhatItShows(String page) throws IOException {
        List<String> plans = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Reference.ROOT.resolve("examples"))) {
            for (Path plan :
                    files.filter(file -> file.toString().endsWith(".yaml")).toList()) {
                plans.add(Files.readString(plan));
            }
        }
        List<String> printed = List.of();
        for (MatchResult block : BLOCK.matcher(Files.readString(Reference.ROOT.resolve(page)))
                .results()
                .toList()) {
            String text = block.group(2);
            if (block.group(1).equals("yaml")) {
                assertThat(plans).contains(text);
            } else if (block.group(1).equals("text")) {
                for (String line : text.lines().toList()) {
                    assertThat(printed).as(line).anyMatch(found -> alike(found, line));
                }
            } else if (text.matches("(\\./)?countwise \\w+ examples/.*\\n")) {
                printed = run(text.strip().replace(" --server embedded", ""));
            }
        }
        assertThat(printed).isNotEmpty();
    }

    private List<String> run(String command) {
        Invocation run = Invocation.succeeding(Arrays.stream((command.contains(" --out ") || command.contains(" check ")
                                ? command
                                : command + " --out results")
                        .split(" "))
                .skip(1)
                .map(word -> word.startsWith("examples/")
                        ? Reference.ROOT.resolve(word)
                        : word.matches("results|draft.yaml") ? folder.resolve(word) : word)
                .toArray());
        return (run.out() + run.err())
                .replaceAll("\\S*/(\\w+\\.csv)", "$1")
                .lines()
                .toList();
    }

    /** Another processor draws other random numbers. So a decimal may be off by 0.05 or a fiftieth, which is some Monte Carlo errors here. */
    private static boolean alike(String found, String shown) {
        UnaryOperator<String> words =
                line -> DECIMAL.matcher(line).replaceAll("#").replaceAll(" +", " ");
        Function<String, double[]> numbers = line -> DECIMAL.matcher(line)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        double[] ours = numbers.apply(found);
        double[] theirs = numbers.apply(shown);
        return words.apply(found).equals(words.apply(shown))
                && IntStream.range(0, ours.length)
                        .allMatch(k -> Math.abs(ours[k] - theirs[k]) <= Math.max(0.05, Math.abs(theirs[k]) / 50));
    }

    @Test
    void theTumourFilesAreThoseOfRsSurvivalPackage() throws Exception {
        Path example = Reference.ROOT.resolve("examples/tumours");
        Tools.run(new ProcessBuilder(
                        Tools.requireR("survival"), example.resolve("prepare.R").toString())
                .directory(folder.toFile()));
        assertThat(List.of("patients.csv", "recurrences.csv"))
                .allSatisfy(name -> assertThat(folder.resolve(name)).hasSameTextualContentAs(example.resolve(name)));
        assertThat(Invocation.succeeding(
                                "init",
                                folder.resolve("recurrences.csv"),
                                "--participants",
                                folder.resolve("patients.csv"))
                        .out())
                .contains("day: month", "followUp: followup")
                .doesNotContain("# CHOOSE");
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        try (Stream<Path> docs = Files.list(Reference.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            docs.filter(file -> file.toString().endsWith(".md")),
                            Stream.of(Reference.ROOT.resolve("README.md")))
                    .toList()) {
                for (MatchResult link : Pattern.compile("\\]\\((?!http)([^)#]*)#?([^)]*)\\)")
                        .matcher(Files.readString(page))
                        .results()
                        .toList()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as(page.toString()).exists();
                    if (!link.group(2).isEmpty()) {
                        assertThat(Files.readAllLines(target).stream()
                                        .filter(line -> line.startsWith("#"))
                                        .map(line -> line.replaceAll("^#+ |[^\\w -]", "")
                                                .replace(' ', '-')
                                                .toLowerCase(Locale.ROOT)))
                                .as(page.toString())
                                .contains(link.group(2));
                    }
                }
            }
        }
    }
}
