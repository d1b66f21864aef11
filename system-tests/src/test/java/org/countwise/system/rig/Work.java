package org.countwise.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Something that a cluster is given to do, and that must end with the bytes of a run in one process. */
public interface Work {

    /** How far it has got. Not every kind of work has every stage. */
    enum Stage {
        ACCEPTED,
        SAMPLING,
        IMPUTING,
        POOLING,
        RESAMPLING
    }

    /** Work that is under way. {@code check} waits for its end, and may be run again later. */
    record Begun(String id, Predicate<Stage> hasReached, Runnable check) {}

    String name();

    /** How many of the stages it has, from the first. */
    int stages();

    Begun begin(Api api, Gateway gateway, Path folder) throws Exception;

    record Single(String name, Analysis analysis) implements Work {
        @Override
        public int stages() {
            return analysis.plan().contains("bootstrap") ? 5 : 4;
        }

        @Override
        public Begun begin(Api api, Gateway gateway, Path folder) {
            Map<String, String> expected = analysis.local();
            String id = api.submit(analysis);
            return new Begun(
                    id,
                    stage -> reached(api, id, stage),
                    () -> assertThat(api.digests(id, 1)).isEqualTo(expected));
        }
    }

    private static boolean reached(Api api, String id, Stage stage) {
        return switch (stage) {
            case ACCEPTED -> true;
            case SAMPLING ->
                !Api.json(api.get("/v1/fits/" + id))
                        .path("fitState")
                        .asText("queued")
                        .equals("queued");
            case IMPUTING ->
                Api.json(api.get("/v1/fits/" + id)).path("fitState").asText().equals("done");
            case POOLING -> api.result(id).at("/progress/analysed").asInt() > 0;
            case RESAMPLING -> api.result(id).at("/further/0/analysed").asInt() > 0;
        };
    }

    record Study(String name, Simulated study) implements Work {
        private static final int TRIALS_IN_A_STAGE = 15;

        @Override
        public int stages() {
            return 4;
        }

        @Override
        public Begun begin(Api api, Gateway gateway, Path folder) {
            Map<String, String> expected = study.local();
            String id = api.simulate(study);
            return new Begun(
                    id,
                    stage -> Api.json(api.get("/v1/simulations/" + id))
                                    .at("/progress/finished")
                                    .asInt()
                            >= TRIALS_IN_A_STAGE * List.of(Stage.values()).indexOf(stage),
                    () -> assertThat(api.simulated(id)).isEqualTo(expected));
        }
    }

    /** The command runs it through the gateway, and so must itself wait out the faults. They strike its first analysis. */
    record Protocol(String name, Path file) implements Work {
        private static final String IMPUTATIONS = "--imputations=30";

        @Override
        public int stages() {
            return 4;
        }

        @Override
        public Begun begin(Api api, Gateway gateway, Path folder) throws Exception {
            Path local = folder.resolve(name);
            if (!Files.exists(local)) {
                assertThat(Program.command(Map.of(), "run", file, IMPUTATIONS, "--out", local)
                                .awaitExit())
                        .isZero();
            }
            Map<String, String> expected = Analysis.digestsOfTables(local);
            Path out = Files.createTempDirectory(folder, name);
            Program command =
                    Program.command(Map.of(), "run", file, IMPUTATIONS, "--server", gateway.url(), "--out", out);
            Pattern submitted = Pattern.compile("Submitted as ([\\w-]+)");
            Api.await(
                    "its first analysis", () -> submitted.matcher(command.log()).find());
            String id = submitted
                    .matcher(command.log())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            return new Begun(id, stage -> reached(api, id, stage), () -> {
                assertThat(command.awaitExit()).as(command.log()).isZero();
                assertThatCode(() -> assertThat(Analysis.digestsOfTables(out))
                                .containsKey("testing.csv")
                                .isEqualTo(expected))
                        .doesNotThrowAnyException();
            });
        }
    }
}
