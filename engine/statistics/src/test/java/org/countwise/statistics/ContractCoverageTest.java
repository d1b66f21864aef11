package org.countwise.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.dependence.DependenceContract;
import org.countwise.statistics.impute.Assumption;
import org.countwise.statistics.impute.AssumptionContract;
import org.countwise.statistics.model.Margin;
import org.countwise.statistics.model.MarginContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every class behind a seam of the imputation model has a test of its own name that inherits the seam's contract. */
class ContractCoverageTest {
    private static final Path SOURCES = Reference.ROOT.resolve("engine/statistics/src/main/java");

    static Stream<Arguments> seams() {
        return Stream.of(
                Arguments.of(Margin.class, MarginContract.class),
                Arguments.of(Dependence.class, DependenceContract.class),
                Arguments.of(Assumption.class, AssumptionContract.class));
    }

    @ParameterizedTest
    @MethodSource("seams")
    void everyChoiceInheritsItsContract(Class<?> seam, Class<?> contract) throws IOException {
        try (Stream<Path> files = Files.walk(SOURCES)) {
            assertThat(files.map(file -> SOURCES.relativize(file).toString().replace(File.separatorChar, '.'))
                            .filter(name -> name.endsWith(".java") && !name.endsWith("package-info.java"))
                            .<Class<?>>map(name -> load(name.replaceFirst("\\.java$", "")))
                            .filter(type -> seam.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())))
                    .isNotEmpty()
                    .allSatisfy(choice -> assertThat(contract).isAssignableFrom(load(choice.getName() + "Test")));
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, ContractCoverageTest.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError("There is no class " + name, e);
        }
    }
}
