package org.countwise.fit.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.document.render.TerminalRenderer;
import org.countwise.fit.jobs.Admission;
import org.countwise.fit.jobs.Forecast;
import org.countwise.fit.jobs.RequestFiles;
import org.countwise.fit.sources.DataSources;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.event.FitRequest;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Labels;
import org.countwise.support.http.Caller;
import org.countwise.support.http.JsonReplies;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** Validates a plan and its data, and describes how the trial is understood. Nothing is stored. */
@Path("/v1/checks")
public class CheckResource {
    /** The reply. {@code text} is what {@code countwise check} prints, and {@code sections} holds the same content in parts. */
    private record Check(
            int participants,
            List<String> arms,
            List<String> visits,
            Plan plan,
            List<Part> sections,
            String text,
            List<String> warnings,
            Forecast work) {}

    /** One block of the description: some lines, and perhaps a table under them. */
    private record Part(List<String> lines, Table.@Nullable Text table) {
        static List<Part> of(Document document) {
            Stream<Block> title =
                    document.title().isEmpty() ? Stream.empty() : Stream.of(new Block.Paragraph(document.title()));
            return Stream.concat(title, document.blocks().stream())
                    .map(Part::of)
                    .toList();
        }

        private static Part of(Block block) {
            List<String> lines = new ArrayList<>();
            Table.Text text = null;
            for (Block inner : block instanceof Section group ? group.blocks() : List.of(block)) {
                if (inner instanceof Block.Paragraph paragraph) {
                    lines.add(paragraph.text());
                } else if (inner instanceof Table table) {
                    lines.add(table.caption());
                    text = table.printable();
                }
            }
            return new Part(
                    lines.stream()
                            .filter(line -> !line.isEmpty())
                            .map(Labels::printable)
                            .toList(),
                    text);
        }
    }

    private final Admission admission;

    private final StudyAccess access;
    private final DataSources sources;

    CheckResource(Admission admission, StudyAccess access, DataSources sources) {
        this.access = access;
        this.sources = sources;
        this.admission = admission;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response check(MultipartFormDataInput input) throws IOException {
        return describe(admission.check(
                MultipartForm.of(input, "plan", "data", "participants", "study").upload()));
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Response checkJson(InputStream body, @Context RoutingContext context) throws IOException {
        FitRequest asked = JsonRequest.read(body);
        return describe(new RequestFiles(asked)
                .use(sources, access.study(asked.study(), Caller.of(context)), admission::check));
    }

    private Response describe(ValidatedTrial read) {
        Document description = TrialDescription.document(read);
        return JsonReplies.json(
                200,
                new Check(
                        read.trial().size(),
                        read.trial().arms(),
                        read.trial().visits(),
                        read.plan(),
                        Part.of(description),
                        TerminalRenderer.render(description),
                        read.warnings(),
                        admission.reading(() -> Forecast.of(read))));
    }
}
