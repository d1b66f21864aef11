package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.countwise.shared.text.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFormatsTest {
    /** This stands for a format in another jar, and claims files that are otherwise refused. */
    public static final class Added implements FileFormat {
        @Override
        public String description() {
            return "an added format";
        }

        @Override
        public boolean recognises(byte[] head) {
            return Encodings.starts(head, '%', 'P', 'D', 'F');
        }

        @Override
        public Sheet open(DataFile file, Table.Options options, Collection<String> wanted, Problems problems) {
            throw file.refuse("is only recognised in this test.");
        }
    }

    @Test
    void aParquetFileNamesTheArtifactThatReadsIt() {
        FileFormats builtIn = new FileFormats(ClassLoader.getPlatformClassLoader());
        assertThatThrownBy(() -> builtIn.of(DataFile.of("data", "PAR1\u0015\u0004".getBytes(UTF_8))))
                .hasMessageContainingAll("data is a Parquet file", "org.countwise:countwise-parquet");
    }

    @Test
    void anotherJarCanAddAFormat(@TempDir Path jar) throws IOException {
        DataFile file = DataFile.of("data", "%PDF".getBytes(UTF_8));
        assertThatThrownBy(() -> FileFormats.INSTALLED.of(file)).hasMessageContaining("is a PDF document");
        Files.writeString(
                Files.createDirectories(jar.resolve("META-INF/services")).resolve(FileFormat.class.getName()),
                Added.class.getName());
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
            FileFormats formats = new FileFormats(loader);
            assertThat(formats.of(file)).isInstanceOf(Added.class);
            assertThat(formats.unknown(file)).hasMessageContaining("an added format");
        }
    }
}
