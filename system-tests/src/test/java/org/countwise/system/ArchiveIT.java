package org.countwise.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.countwise.input.Reference;
import org.countwise.input.Tools;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.system.rig.Analysis;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The release archive, unpacked where the path has a space. */
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("a place"));
        Tools.run(
                Tools.require("tar"),
                "xzf",
                Reference.ROOT
                        .resolve("cli/target/countwise-" + Product.VERSION + ".tar.gz")
                        .toString(),
                "-C",
                place.toString());
        home = place.resolve("countwise-" + Product.VERSION);
    }

    private static ProcessBuilder countwise(String javaHome, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(home.resolve("countwise").toString()).directory(folder.toFile());
        command.command().addAll(List.of(arguments));
        command.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        javaHome,
                        "COUNTWISE_CACHE",
                        folder.resolve("a cache").toString()));
        return command;
    }

    /** This Java, and the newest that is installed beside it. */
    static Stream<String> javas() throws IOException {
        Path own = Path.of(System.getProperty("java.home")).toRealPath();
        try (Stream<Path> beside = Files.list(own.getParent())) {
            Optional<Path> newest = beside.filter(java -> !Files.isSymbolicLink(java)
                            && Files.isExecutable(java.resolve("bin/java"))
                            && version(java) > Runtime.version().feature())
                    .max(Comparator.comparingInt(ArchiveIT::version));
            return Stream.concat(Stream.of(own), newest.stream()).map(Path::toString);
        }
    }

    private static int version(Path java) {
        Matcher number = Pattern.compile("\\d\\d").matcher(java.getFileName().toString());
        return number.find() ? Integer.parseInt(number.group()) : 0;
    }

    @ParameterizedTest
    @MethodSource("javas")
    void theMainJobGivesTheSameBytesLocallyAndThroughKafka(String java) throws Exception {
        String plan = home.resolve("examples/epilepsy/plan.yaml").toString();
        String local = Tools.run(countwise(java, "run", plan, "--out", "local"));
        ProcessBuilder throughKafka = countwise(java, "run", plan, "--server", "embedded", "--out", "embedded");
        throughKafka.environment().put("COUNTWISE_CACHE", "/dev/null/not a folder");
        String embedded = Tools.run(throughKafka);
        assertThat(Analysis.digests(folder.resolve("embedded"))).isEqualTo(Analysis.digests(folder.resolve("local")));
        assertThat(List.of(local, embedded))
                .allSatisfy(
                        printed -> assertThat(printed).contains("Rate ratio").doesNotContain("WARN", "Exception"));
    }

    @Test
    void itListsEveryLibraryThatItHolds() throws IOException {
        assertThat(home.resolve("countwise.cmd")).isNotEmptyFile();
        assertThat(home.resolve("THIRD-PARTY.txt")).content().contains("org.apache.kafka:kafka-clients", "echarts");
        List<String> listed = Json.MAPPER
                .readTree(home.resolve("bom.cdx.json").toFile())
                .get("components")
                .valueStream()
                .map(part -> part.get("group").asText() + "." + part.get("name").asText() + "-"
                        + part.get("version").asText())
                .toList();
        assertThat(home.resolve("app/lib").toFile().list())
                .hasSizeGreaterThan(100)
                .allMatch(jar -> listed.stream().anyMatch(jar::contains));
    }

    @Test
    void underASmallHeapHugeInputIsRefusedByName() throws Exception {
        Analysis example = Analysis.of("epilepsy", "");
        String header = example.data().lines().findFirst().orElseThrow() + "\n";
        Map<String, IntFunction<String>> files = Map.of(
                "COUNTWISE_LIMITS_DATA_BYTES", k -> "1,placebo,31,11,,1,5,2\n".repeat(100),
                "COUNTWISE_LIMITS_PARTICIPANTS", k -> k + ",placebo,31,11,,1,5,2\n",
                "longer than", k -> "x".repeat(1000));
        for (Map.Entry<String, IntFunction<String>> file : files.entrySet()) {
            try (Writer out = new OutputStreamWriter(
                    new GZIPOutputStream(Files.newOutputStream(folder.resolve("huge.gz"))), UTF_8)) {
                out.write(header);
                for (int k = 0; k < 100_000; k++) {
                    out.write(file.getValue().apply(k));
                }
            }
            assertRefused(example.plan().replace("trial.csv", "huge.gz"), file.getKey());
        }
        try (ZipOutputStream workbook = new ZipOutputStream(Files.newOutputStream(folder.resolve("huge.xlsx")))) {
            workbook.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int megabyte = 0; megabyte < 300; megabyte++) {
                workbook.write(new byte[1 << 20]);
            }
        }
        assertRefused(example.plan().replace("trial.csv", "huge.xlsx"), "COUNTWISE_LIMITS_DATA_BYTES");
        assertRefused("title: " + "[".repeat(100_000), "Nesting Depth");
        assertRefused("title: " + "x".repeat(2_000_000), "COUNTWISE_LIMITS_PLAN_BYTES");
        assertRefused(
                "a0: &a0 [x, x]\n"
                        + IntStream.range(1, 60)
                                .mapToObj(k -> "a" + k + ": &a" + k + " [*a" + (k - 1) + ", *a" + (k - 1) + "]\n")
                                .collect(Collectors.joining()),
                "aliases");
    }

    private static void assertRefused(String plan, String words) throws Exception {
        ProcessBuilder command = countwise(
                System.getProperty("java.home"),
                "check",
                Files.writeString(folder.resolve("huge.yaml"), plan).toString());
        command.environment().put("COUNTWISE_JAVA_OPTS", "-Xmx256m");
        Process process = command.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .contains(words)
                .doesNotContain("\tat ");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    @Test
    void aClassArchiveThatWasCutShortIsMadeAgain() throws Exception {
        ProcessBuilder run = countwise(
                System.getProperty("java.home"),
                "run",
                home.resolve("examples/epilepsy/plan.yaml").toString(),
                "--imputations",
                "2",
                "--out",
                "cut");
        Tools.run(run);
        for (File archive : folder.resolve("a cache").toFile().listFiles((parent, name) -> name.endsWith(".jsa"))) {
            assertThat(archive.setWritable(true)).isTrue();
            try (FileChannel file = FileChannel.open(archive.toPath(), StandardOpenOption.WRITE)) {
                file.truncate(file.size() / 2);
            }
        }
        assertThat(Tools.run(countwise(System.getProperty("java.home"), "--version")))
                .contains(Product.VERSION);
        assertThat(Tools.run(run)).contains("Rate ratio");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  run PLAN                     | true
  run --out x PLAN --seed 1000 | true
  run PLAN --imputations=200   | true
  run PLAN --imputations 500   | false
  run PLAN --data large.csv    | false
  run tumours.yaml             | false
  check tumours.yaml           | true
  serve                        | false
  """)
    void onlyAShortJobGoesWithoutTheOptimisingCompiler(String line, boolean quick) throws Exception {
        Path java = Files.createDirectories(folder.resolve("echo/bin")).resolve("java");
        assertThat(Files.writeString(java, "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true))
                .isTrue();
        Files.write(folder.resolve("large.csv"), new byte[300_000]);
        Files.copy(
                home.resolve("examples/tumours/plan.yaml"),
                folder.resolve("tumours.yaml"),
                StandardCopyOption.REPLACE_EXISTING);
        String[] words = Arrays.stream(line.split(" "))
                .map(word -> word.equals("PLAN")
                        ? home.resolve("examples/bladder/plan.yaml").toString()
                        : word)
                .toArray(String[]::new);
        assertThat(Tools.run(countwise(folder.resolve("echo").toString(), words))
                        .contains("TieredStopAtLevel=1"))
                .isEqualTo(quick);
    }
}
