package org.countwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's commands work, and print what it shows. Its plans are the examples' own, and its links lead somewhere. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\\n(.*?)```");
    /** The manual's output is from Java 17 on x86-64. Another Java or processor may round a function otherwise, and so make other draws. */
    private static final boolean MANUALS_PLATFORM =
            Runtime.version().feature() == 17 && System.getProperty("os.arch").matches("amd64|x86_64");

    private static final int OTHER_SEEDS = 12;

    private final Map<String, List<List<String>>> underOtherSeeds = new HashMap<>();

    @TempDir
    Path folder;

    @Tag("integration")
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/recipes.md", "docs/protocols.md"})
    void itsCommandsPrintWhatItShows(String page) throws IOException {
        List<String> plans = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Reference.ROOT.resolve("examples"))) {
            for (Path plan :
                    files.filter(file -> file.toString().endsWith(".yaml")).toList()) {
                plans.add(Files.readString(plan));
            }
        }
        String command = "";
        List<String> printed = List.of();
        for (MatchResult block : BLOCK.matcher(Files.readString(Reference.ROOT.resolve(page)))
                .results()
                .toList()) {
            String text = block.group(2);
            if (block.group(1).equals("yaml")) {
                assertThat(plans).contains(text);
            } else if (block.group(1).equals("text")) {
                for (String line : text.lines().toList()) {
                    assertThat(agrees(new ShownLine(line), command, printed))
                            .as("%s shows%n%s%nbut %s printed%n%s", page, line, command, String.join("\n", printed))
                            .isTrue();
                }
            } else if (text.matches("(\\./)?countwise \\w+ examples/.*\\n")) {
                command = text.strip().replace(" --server embedded", "");
                printed = run(command);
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
                        : word.matches("results|[\\w-]*draft\\.yaml") ? folder.resolve(word) : word)
                .toArray());
        return (run.out() + run.err())
                .replaceAll("\\S*/(\\w+\\.csv)", "$1")
                .lines()
                .toList();
    }

    private boolean agrees(ShownLine line, String command, List<String> printed) {
        boolean mayDiffer = !MANUALS_PLATFORM && command.matches("\\S+ (run|compare) .*");
        return line.isAmong(printed)
                || (mayDiffer
                        && line.isWithinMonteCarloError(
                                underOtherSeeds.computeIfAbsent(command, this::runUnderOtherSeeds)));
    }

    private List<List<String>> runUnderOtherSeeds(String command) {
        return IntStream.rangeClosed(1, OTHER_SEEDS)
                .mapToObj(k -> run(command + " --seed " + (1000 + k)))
                .toList();
    }

    @Test
    @Tag("integration")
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
