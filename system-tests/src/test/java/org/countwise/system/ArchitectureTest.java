package org.countwise.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.countwise.engine.Pipeline;
import org.countwise.input.Reference;
import org.countwise.shared.text.CsvOutput;
import org.countwise.shared.text.Json;
import org.countwise.statistics.impute.Imputer;
import org.countwise.statistics.sampler.PosteriorSampler;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("-tests.jar") && !location.contains("/test-classes/"))
            .importPackages("org.countwise");

    private static final String[] ADAPTERS = {
        "..bus..",
        "..http..",
        "..store..",
        "..jobs..",
        "org.countwise.pooling.compat",
        "org.countwise.support..",
        "org.countwise.fit",
        "org.countwise.fit.sources",
        "org.countwise.cli",
        "org.countwise.cli.server"
    };

    /** Each module's package, and those that it may use. */
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            Map.entry("shared", List.of()),
            Map.entry("statistics", List.of("shared")),
            Map.entry("document", List.of("shared")),
            Map.entry("input", List.of("shared", "document")),
            Map.entry("output", List.of("shared", "document", "statistics")),
            Map.entry("parquet", List.of("shared", "input", "output")),
            Map.entry("engine", List.of("shared", "document", "statistics", "input", "output")),
            Map.entry("support", List.of("shared", "statistics")),
            Map.entry("fit", List.of("shared", "document", "support", "input", "statistics", "engine")),
            Map.entry("impute", List.of("shared", "support", "statistics")),
            Map.entry("pooling", List.of("shared", "document", "support", "input", "statistics", "output")));

    private static final String[] ENGINE = {
        "org.countwise",
        "org.countwise.engine..",
        "org.countwise.statistics..",
        "org.countwise.document..",
        "org.countwise.input..",
        "org.countwise.parquet..",
        "org.countwise.output.."
    };

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        MAY_USE.forEach((module, allowed) -> noClasses()
                .that()
                .resideInAPackage("org.countwise." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(MAY_USE.keySet().stream(), Stream.of("cli"))
                        .filter(other -> !other.equals(module) && !allowed.contains(other))
                        .map(other -> "org.countwise." + other + "..")
                        .toArray(String[]::new))
                .check(PRODUCT));
    }

    @Test
    void theServicesSupportUsesNoStatisticsButTheirThreads() {
        noClasses()
                .that()
                .resideInAPackage("org.countwise.support..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("org.countwise.statistics..").and(not(resideInAPackage("..statistics.work"))))
                .check(PRODUCT);
    }

    @Test
    void onlyTheServicesAdaptersUseWhatIsKnownOfOldReleases() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..compat", "..bus", "..store", "..jobs", "org.countwise.support")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..compat")
                .check(PRODUCT);
    }

    /** The published schemas are the contract with other programs, and describe the older records that those may still meet. */
    @Test
    void oldReleasesAreNamedOnlyInCompatAndTheMigrations() throws IOException {
        Pattern oldRelease = Pattern.compile("(?i)(?<![\\d.])1\\.[01]\\.0(?![\\d.]*\\d)|first ?release");
        try (Stream<Path> files = sourceFolders().flatMap(ArchitectureTest::filesIn)) {
            List<Path> sources = files.filter(path -> Reference.ROOT
                            .relativize(path)
                            .toString()
                            .replace('\\', '/')
                            .matches("(?!.*/(compat|db|schemas)/).*\\.(java|properties|html|js)"))
                    .toList();
            assertThat(sources).hasSizeGreaterThan(200);
            assertThat(sources)
                    .filteredOn(path ->
                            oldRelease.matcher(contentOf(path.toFile(), UTF_8)).find())
                    .isEmpty();
        }
    }

    private static Stream<Path> sourceFolders() {
        return Stream.of(Reference.ROOT, Reference.ROOT.resolve("engine"))
                .flatMap(parent -> Arrays.stream(parent.toFile().listFiles()))
                .map(module -> module.toPath().resolve("src/main"))
                .filter(Files::isDirectory);
    }

    private static Stream<Path> filesIn(Path path) {
        return Files.isDirectory(path)
                ? Arrays.stream(path.toFile().listFiles()).flatMap(file -> filesIn(file.toPath()))
                : Stream.of(path);
    }

    @Test
    void theSharedModelHasNoThreads() {
        noClasses()
                .that()
                .resideInAPackage("org.countwise.shared..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.util.concurrent..")
                .check(PRODUCT);
    }

    @Test
    void theEngineKnowsNothingOfEvents() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .or()
                .resideInAnyPackage("..shared.plan", "..shared.trial", "..shared.fit", "..shared.result")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.countwise.shared.event")
                .check(PRODUCT);
    }

    @Test
    void theStatisticsKnowNothingOfFilesOrJson() {
        noClasses()
                .that()
                .resideInAPackage("org.countwise.statistics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "com.fasterxml..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Json.class, CsvOutput.class)
                .check(PRODUCT);
    }

    @Test
    void oneClassStringsTheStepsTogether() {
        noClasses()
                .that()
                .resideInAnyPackage("org.countwise", "org.countwise.engine..", "org.countwise.cli..")
                .and()
                .doNotBelongToAnyOf(Pipeline.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(PosteriorSampler.class, Imputer.class)
                .check(PRODUCT);
    }

    @Test
    void onlyTheAdaptersKnowOfKafkaHttpSqlOrCdi() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ADAPTERS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..",
                        "io.smallrye..",
                        "io.vertx..",
                        "io.micrometer..",
                        "jakarta..",
                        "java.sql..",
                        "org.apache.kafka..",
                        "org.eclipse.microprofile..")
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.countwise.*.bus", "org.countwise.*.http", "org.countwise.*.store", "org.countwise.*.jobs")
                .check(PRODUCT);
    }

    @Test
    void everyRandomNumberComesFromANamedStream() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .areAssignableTo(RandomGenerator.class)
                .orShould()
                .callMethod(Math.class, "random")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsDescribedAndNullMarked() {
        assertThat(PRODUCT)
                .hasSizeGreaterThan(200)
                .allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }

    /** What the public API shows is promised for good, so it must show nothing internal. */
    @Test
    void thePublicApiShowsOnlyItsOwnTypesAndJavas() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getPackageName().equals("org.countwise"))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(type -> type.getPackageName()))
                .isNotEmpty()
                .allMatch(name -> name.equals("org.countwise") || name.startsWith("java."));
    }
}
