package org.countwise.fit.http;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import org.countwise.fit.jobs.Admission;
import org.countwise.input.describe.TrialDescription;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.plan.Plan;
import org.countwise.support.http.Replies;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

/** Validates a plan and its data, and describes how the trial is understood. Nothing is stored. */
@Path("/v1/checks")
public class CheckResource {
    /** The reply. {@code text} is what {@code countwise check} prints, and {@code sections} holds the same content in parts. */
    private record Check(
            int participants,
            List<String> arms,
            List<String> visits,
            Plan plan,
            List<TrialDescription.Section> sections,
            String text,
            List<String> warnings) {}

    private final Admission admission;

    CheckResource(Admission admission) {
        this.admission = admission;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response check(MultipartFormDataInput input) throws IOException {
        ValidatedTrial read = admission.check(
                Form.of(input, "plan", "data", "participants", "study").upload());
        return Replies.json(
                200,
                new Check(
                        read.trial().size(),
                        read.trial().arms(),
                        read.trial().visits(),
                        read.plan(),
                        TrialDescription.sections(read),
                        TrialDescription.of(read),
                        read.warnings()));
    }
}
