import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.countwise.input.EventTrial;
import org.countwise.input.RandomTrial;
import org.countwise.input.TrialReader;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.draft.Draft;
import org.countwise.input.draft.DraftPlan;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Format;
import org.countwise.input.table.Table;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.InputException;

/** Jazzer's target. An input is a data file, then one byte that chooses a layout's plan, or drafting. */
public final class ReaderFuzzer {
    private static final List<Plan> PLANS = Stream.concat(
                    Arrays.stream(RandomTrial.Layout.values()).map(RandomTrial.Layout::plan),
                    Arrays.stream(EventTrial.Layout.values()).map(layout -> layout.plan() + "trigger: {partialPeriod: complete}"))
            .map(yaml -> PlanReader.read("plan", yaml.getBytes(UTF_8)))
            .toList();

    private static final Map<String, List<Format>> SEEDS = Map.of(
            "delimited", List.of(Format.CSV, Format.TABS, Format.SEMICOLONS),
            "transport", List.of(Format.XPT),
            "json", List.of(Format.JSON, Format.NDJSON));

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        int choice = Math.floorMod(input[input.length - 1], PLANS.size() + 1);
        DataFile file = DataFile.of("data", Arrays.copyOf(input, input.length - 1));
        try {
            if (choice < PLANS.size()) {
                TrialDescription.of(TrialReader.read(PLANS.get(choice), file, null));
            } else {
                DraftPlan.yaml(Draft.of(file, null, Table.Options.NONE), Map.of());
            }
        } catch (InputException refusal) {
            if (refusal.getMessage().contains("-Xmx")) {
                throw new IllegalStateException("a small file used up the heap", refusal);
            }
        }
    }

    /** Writes a target's seeds into a folder: a small trial in each layout. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        for (Format format : SEEDS.get(arguments[0])) {
            for (RandomTrial.Layout layout : RandomTrial.Layout.values()) {
                int size = layout == RandomTrial.Layout.DIARY ? 2 : 6;
                byte[] file = format.write(new RandomTrial(1, size).counts(layout, false));
                writeSeeds(folder, format + "-" + layout, file, layout.ordinal());
            }
            for (EventTrial.Layout layout : EventTrial.Layout.values()) {
                byte[] file = format.write(new EventTrial(1, 10).table(layout));
                writeSeeds(folder, format + "-events-" + layout, file, RandomTrial.Layout.values().length + layout.ordinal());
            }
        }
    }

    /** Writes a file once for its own plan, and once for drafting. */
    private static void writeSeeds(Path folder, String name, byte[] file, int plan) throws IOException {
        for (int choice : new int[] {plan, PLANS.size()}) {
            byte[] input = Arrays.copyOf(file, file.length + 1);
            input[file.length] = (byte) choice;
            Files.write(folder.resolve(name + "-" + choice), input);
        }
    }
}
