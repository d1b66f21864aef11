package org.countwise.output.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.countwise.output.HandMade;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    @TempDir
    Path folder;

    /** Writes files that hold {@code content}, with a manifest that lists them. */
    private List<String> run(String content, String... names) {
        try (ResultFolder out = new ResultFolder(folder)) {
            Map<String, String> digests = new HashMap<>();
            for (String name : names) {
                digests.put(name, out.stage(name, file -> file.write(content.getBytes(UTF_8))));
            }
            return out.commit(Json.bytes(Map.of("formatVersion", 1, "outputs", digests)));
        }
    }

    @Test
    void aRunReplacesTheEarlierRunsFilesAndNoOthers() throws IOException {
        run("old", "a.csv", "completed/b.csv");
        Files.writeString(folder.resolve("mine.csv"), "mine");
        assertThat(run("new", "a.csv")).isEmpty();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "mine.csv", "manifest.json");
        assertThat(folder.resolve("a.csv")).hasContent("new");
    }

    @Test
    void aUsersFileThatIsInTheWayIsKept() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "mine");
        Files.writeString(folder.resolve("a.csv.1.bak"), "older");
        assertThat(run("new", "a.csv")).singleElement().asString().endsWith("was kept as a.csv.2.bak.");
        assertThat(folder.resolve("a.csv.2.bak")).hasContent("mine");
        assertThat(folder.resolve("a.csv.1.bak")).hasContent("older");
    }

    @Test
    void aRunThatDoesNotFinishLeavesNothing() {
        try (ResultFolder out = new ResultFolder(folder.resolve("new"))) {
            // This is the published SHA-256 of "abc".
            assertThat(out.stage("a.csv", file -> file.write("abc".getBytes(UTF_8))))
                    .startsWith("ba7816bf8f01cfea");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void onlyResultFilesAreWrittenOrRemoved() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.writeString(
                folder.resolve("manifest.json"), "{\"formatVersion\": 1, \"outputs\": {\"notes.txt\": \"\"}}");
        run("new", "a.csv");
        assertThat(folder.resolve("notes.txt")).hasContent("mine");
        assertThatThrownBy(() -> run("new", "../a.csv")).hasMessageContaining("is not the name of a result file");
        assertThatThrownBy(() -> new ResultFolder(folder.resolve("notes.txt")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("it is a file");
    }

    @Test
    void aSingleFileReplacesOnlyOneWithItsHeader() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "mine");
        for (int warnings : new int[] {1, 0}) {
            try (ResultFolder out = new ResultFolder(folder)) {
                out.stage("a.csv", file -> file.write("x,y\n1,2".getBytes(UTF_8)));
                assertThat(out.add("a.csv", "x,y")).hasSize(warnings);
            }
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "a.csv.1.bak");
    }

    @Test
    void theArchivesManifestHasTheDigestOfEveryOtherFile() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        ResultFiles.zip(HandMade.results(HandMade.RULES), archive);
        Map<String, String> digests = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive.toByteArray()))) {
            for (ZipEntry entry = zip.getNextEntry();
                    !entry.getName().equals("manifest.json");
                    entry = zip.getNextEntry()) {
                digests.put(entry.getName(), Sha256.of(zip.readAllBytes()));
            }
            assertThat(Json.MAPPER.readTree(zip.readAllBytes()).get("outputs"))
                    .isEqualTo(Json.MAPPER.valueToTree(digests));
        }
        assertThat(digests)
                .containsKeys("report.html", "estimands.csv", "completed/mar.csv")
                .doesNotContainKeys("tipping.csv", "bootstrap.csv");
    }
}
