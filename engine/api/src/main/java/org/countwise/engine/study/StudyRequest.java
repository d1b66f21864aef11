package org.countwise.engine.study;

import java.nio.file.Path;
import java.util.Optional;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.yaml.YamlDocument;
import org.jspecify.annotations.Nullable;

/**
 * All that a study is read from.
 *
 * @param name what messages call the study's file
 * @param replicates replaces the study's own, unless it is null; so does {@code seed}
 * @param from the earlier fit that {@code trial.from} names, if it names one
 */
public record StudyRequest(
        String name,
        byte[] text,
        @Nullable Integer replicates,
        @Nullable Long seed,
        @Nullable EarlierFit from) {

    /** Loads a study's file, and the results that it names. */
    public static StudyRequest load(Path file, @Nullable Integer replicates, @Nullable Long seed) {
        byte[] text = YamlDocument.load(file);
        return new StudyRequest(
                file.toString(),
                text,
                replicates,
                seed,
                earlierResults(file, text).map(EarlierFit::in).orElse(null));
    }

    /** The folder that a study's {@code trial.from} names. */
    public static Optional<Path> earlierResults(Path file, byte[] text) {
        return Optional.of(YamlDocument.read(
                        file.toString(),
                        text,
                        root -> root.get(StudyKeys.TRIAL)
                                .get(StudyKeys.TrialKeys.FROM)
                                .text()))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> TrialFiles.beside(file, folder));
    }
}
