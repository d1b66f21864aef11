package org.countwise.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The packages that read a trial depend on each other in one direction only. */
class InputPackagesTest {
    private static final String ROOT = "org.countwise.input";

    /** Each package, and those that it may use. None may use the root package, which joins them. */
    private static final Map<String, List<String>> MAY_USE = Map.of(
            "table", List.of(),
            "plan", List.of("table"),
            "parse", List.of("table"),
            "assemble", List.of("table", "parse"),
            "validate", List.of("parse", "assemble"),
            "describe", List.of("assemble", "validate"),
            "draft", List.of("table", "parse", "assemble"));

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        JavaClasses input = new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
                .importPackages(ROOT);
        MAY_USE.forEach((name, allowed) -> noClasses()
                .that()
                .resideInAPackage(ROOT + "." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Stream.of(ROOT),
                                MAY_USE.keySet().stream()
                                        .filter(other -> !other.equals(name) && !allowed.contains(other))
                                        .map(other -> ROOT + "." + other + ".."))
                        .toArray(String[]::new))
                .check(input));
    }
}
