package org.countwise.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.countwise.engine.Pipeline;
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
        "org.countwise.support..",
        "org.countwise.fit",
        "org.countwise.cli",
        "org.countwise.cli.server"
    };

    /** Each module's package, and those that it may use. */
    private static final Map<String, List<String>> MAY_USE = Map.of(
            "shared",
            List.of(),
            "statistics",
            List.of("shared"),
            "input",
            List.of("shared"),
            "output",
            List.of("shared", "statistics"),
            "engine",
            List.of("shared", "statistics", "input", "output"),
            "support",
            List.of("shared"),
            "fit",
            List.of("shared", "support", "input", "statistics"),
            "impute",
            List.of("shared", "support", "statistics"),
            "pooling",
            List.of("shared", "support", "input", "statistics", "output"));

    private static final String[] ENGINE = {
        "org.countwise",
        "org.countwise.engine..",
        "org.countwise.statistics..",
        "org.countwise.input..",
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
