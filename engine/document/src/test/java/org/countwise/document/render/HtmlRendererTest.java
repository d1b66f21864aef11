package org.countwise.document.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.countwise.document.Block;
import org.countwise.document.Document;
import org.countwise.document.Section;
import org.countwise.document.Table;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;

class HtmlRendererTest extends RendererContract {
    @Override
    String render(Document document) {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        try {
            HtmlRenderer.write(document, new byte[0], List.of("abc".getBytes(UTF_8)), page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return page.toString(UTF_8);
    }

    /** Only the markup counts, so the contract holds without JavaScript. */
    @Override
    String visibleText(String page) {
        return page.substring(page.indexOf("<main>"), page.indexOf("</main>"))
                .replaceAll("<[^>]*>", "")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }

    /** The digests are the published SHA-256 test vectors of the empty message and of "abc". */
    @Test
    void thePolicyAllowsOnlyThePagesOwnStyleAndScripts() {
        assertThat(render(Document.of()))
                .contains(
                        "default-src 'none'",
                        "style-src 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=';",
                        "script-src 'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0='\"",
                        "<script>abc</script>");
    }

    @Test
    void headingsNestAndLinksLeadToIds() {
        Section inner = Section.of("Inner")
                .withId("in")
                .add(new Block.Paragraph("See this now.", new Block.Link("this", "#in")));
        assertThat(render(Document.of(
                        Section.group().withId("answer").add(Section.of("Outer").add(inner)))))
                .contains("""
                <section id="answer">
                <h2>Outer</h2>
                <h3 id="in">Inner</h3>
                <p>See <a href="#in">this</a> now.</p>
                </section>
                """);
    }

    @Test
    void eachFigureHasAPlaceAndItsChartCannotEndTheScript() throws IOException {
        Table table = new Table(0, "n");
        String page = render(Document.of(
                new Block.Figures(List.of(figure("</script>", "", table))),
                new Block.Figures(List.of(figure("second", "", table)))));
        int start = page.indexOf("id=\"figure-data\">") + "id=\"figure-data\">".length();
        JsonNode charts = Json.MAPPER.readTree(page.substring(start, page.indexOf("</script>", start)));
        assertThat(charts.findValuesAsText("title")).containsExactly("</script>", "second");
        assertThat(charts.at("/1/series/0/points")).hasToString("[[1.0,2.0]]");
        assertThat(page).containsSubsequence("data-figure=\"0\"", "<details>", "<table", "data-figure=\"1\"", "second");
    }
}
