package org.countwise.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.random.RandomGenerator;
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
        "org.countwise.cli",
        "org.countwise.cli.server"
    };

    @Test
    void noServiceImportsAnother() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("shared")
                .definedBy("org.countwise.shared..")
                .layer("support")
                .definedBy("org.countwise.support..")
                .layer("fit")
                .definedBy("org.countwise.fit..")
                .layer("impute")
                .definedBy("org.countwise.impute..")
                .layer("pooling")
                .definedBy("org.countwise.pooling..")
                .layer("cli")
                .definedBy("org.countwise", "org.countwise.cli..")
                .whereLayer("shared")
                .mayNotAccessAnyLayer()
                .whereLayer("support")
                .mayOnlyAccessLayers("shared")
                .whereLayer("fit")
                .mayOnlyAccessLayers("shared", "support")
                .whereLayer("impute")
                .mayOnlyAccessLayers("shared", "support")
                .whereLayer("pooling")
                .mayOnlyAccessLayers("shared", "support")
                .check(PRODUCT);
    }

    @Test
    void theStatisticsKnowNothingOfKafkaHttpSqlOrCdi() {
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
        classes()
                .that()
                .resideInAPackage("org.countwise")
                .and()
                .arePublic()
                .should()
                .haveNameMatching(".*\\.Countwise(Exception)?(\\$\\w+)?")
                .check(PRODUCT);
    }
}
