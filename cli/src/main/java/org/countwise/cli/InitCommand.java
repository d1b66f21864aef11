package org.countwise.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.countwise.input.draft.Draft;
import org.countwise.input.draft.DraftPlan;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.input.table.DataFile;
import org.countwise.input.table.Table;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Draft a commented plan from a data file's columns, with each guess marked.",
        footer = {
            "%nExamples:",
            "  countwise init trial.csv > plan.yaml",
            "  countwise init addiary.xpt --participants adsl.xpt --out plan.yaml"
        })
final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "DATA",
            description =
                    "Delimited text, an Excel workbook, Dataset-JSON, Parquet, or a SAS transport or sas7bdat file.")
    Path data;

    @Option(
            names = "--participants",
            paramLabel = "FILE",
            description = "A file with one row for each participant, such as ADSL.")
    @Nullable
    Path participants;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The workbook's sheet, or the transport file's data set.")
    @Nullable
    String sheet;

    @Option(
            names = "--out",
            paramLabel = "PLAN",
            description = "Write the plan to this new file, not to standard output.")
    @Nullable
    Path plan;

    @Override
    void execute(PrintWriter out, Terminal terminal) throws IOException {
        if (plan != null && Files.exists(plan)) {
            throw new InputException("", plan + " exists already. Choose another name for the draft.");
        }
        Draft draft = Draft.of(
                DataFile.of(data),
                participants == null ? null : DataFile.of(participants),
                new Table.Options(sheet, "--sheet", null));
        Map<String, String> files = new LinkedHashMap<>();
        files.put("file", fromPlan(data));
        if (sheet != null) {
            files.put("sheet", sheet);
        }
        if (participants != null) {
            files.put("participants", fromPlan(participants));
        }
        String yaml = DraftPlan.yaml(draft, files);
        if (plan == null) {
            out.print(yaml);
            out.flush();
        } else {
            Files.writeString(plan, yaml, StandardOpenOption.CREATE_NEW);
        }
        if (draft.layout() != null) {
            terminal.say("The file looks like " + draft.layout() + ".");
        }
        terminal.say((draft.schedule().reference() == null
                        ? "Choose the reference arm"
                        : "The reference arm " + Labels.quote(draft.schedule().reference())
                                + " is a guess from its name: confirm it")
                + (yaml.contains(": " + YamlNode.UNCHOSEN) ? ", fill in each CHOOSE" : "")
                + ", and check each GUESS. Then run countwise check on the plan.");
    }

    /** Returns a file's path as the plan should name it, which is relative to the plan's own folder. */
    private String fromPlan(Path file) {
        Path folder = plan == null ? null : plan.toAbsolutePath().normalize().getParent();
        return (folder == null || file.isAbsolute()
                        ? file
                        : folder.relativize(file.toAbsolutePath().normalize()))
                .toString()
                .replace(File.separatorChar, '/');
    }
}
