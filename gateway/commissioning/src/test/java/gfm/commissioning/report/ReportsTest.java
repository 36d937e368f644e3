package gfm.commissioning.report;

import static org.assertj.core.api.Assertions.assertThat;

import gfm.commissioning.PlanOutcome;
import gfm.control.Droop;
import gfm.control.Range;
import gfm.control.StepResponse;
import gfm.cycle.parameter.Parameters;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** The JDK's XML parser is the independent reader. */
class ReportsTest {
  private static final String MARKUP = "<i a=\"1\" b='2'>&amp;]]></i>{{plan}}";

  /** An outcome with this text in every place that a user or a device can fill. */
  private static PlanOutcome outcome(String text, boolean simulated) {
    var response = new StepResponse(new double[] {0, 0.7, 1.05, 1}, 0.1, 0, 1);
    var part =
        new PlanOutcome.Part(
            text,
            text,
            List.of(
                new PlanOutcome.Check(text, text, text, false),
                new PlanOutcome.Check(text, text, text, true)),
            Optional.of(new PlanOutcome.Response("p", response, Optional.empty())),
            Optional.empty(),
            Parameters.of(Droop.Pairing.P_F_Q_V, each -> 0.5));
    return new PlanOutcome(
        text,
        text,
        Instant.EPOCH,
        12,
        List.of(part),
        text,
        Map.of("Inverter", text),
        Optional.empty(),
        simulated);
  }

  private static Element parse(String xml) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)))
        .getDocumentElement();
  }

  private static Element first(Element parent, String tag) {
    return (Element) parent.getElementsByTagName(tag).item(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {MARKUP, "Prüfstand ξ 試験 🔌"})
  void theJUnitReportGivesTextBackUnchanged(String text) throws Exception {
    Element suite = parse(JUnitReport.of(outcome(text, false)));
    assertThat(Stream.of("name", "tests", "failures", "errors").map(suite::getAttribute))
        .containsExactly(text, "3", "1", "1");
    assertThat(first(suite, "property").getAttribute("value")).isEqualTo(text);
    assertThat(first(suite, "testcase").getAttribute("name")).isEqualTo(text + ": " + text);
    assertThat(first(suite, "error").getAttribute("message")).isEqualTo(text);
    assertThat(first(suite, "system-out").getTextContent())
        .isEqualTo("expected " + text + ", measured " + text);
  }

  @Test
  void charactersThatXmlForbidsAreReplaced() throws Exception {
    String text = "a" + (char) 0 + (char) 0x1B + (char) 0xD800 + (char) 0xFFFF + "z";
    assertThat(parse(JUnitReport.of(outcome(text, false))).getAttribute("name"))
        .isEqualTo("a????z");
  }

  @Test
  void textAddsNoTagToTheHtmlReport() {
    String html = HtmlReport.of(outcome(MARKUP, false));
    String escaped = "&lt;i a=&quot;1&quot; b=&#39;2&#39;&gt;&amp;amp;]]&gt;&lt;/i&gt;{{plan}}";
    assertThat(html.replace(escaped, "plain")).isEqualTo(HtmlReport.of(outcome("plain", false)));
  }

  @Test
  void aSimulatedReportCannotBeSigned() {
    assertThat(HtmlReport.of(outcome("plain", false)))
        .contains("Signature")
        .doesNotContain("SIMULATED");
    assertThat(HtmlReport.of(outcome("plain", true)))
        .contains("SIMULATED")
        .doesNotContain("Signature");
  }

  @Test
  void aChartKeepsItsLabelsAndLeavesOutValuesThatAreNotFinite() throws Exception {
    String svg =
        new Chart(MARKUP, MARKUP, new Range(0, 3), MARKUP, new Range(0, 1))
            .line(MARKUP, Chart.Style.SOLID, 0, 1, new double[] {0, Double.NaN, 1})
            .svg(0, 0);
    assertThat(first(parse(svg), "title").getTextContent()).isEqualTo(MARKUP);
    assertThat(svg).doesNotContain("<i ", "NaN");
  }
}
