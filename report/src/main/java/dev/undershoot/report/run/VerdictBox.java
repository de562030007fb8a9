package dev.undershoot.report.run;

import dev.undershoot.report.page.Html;
import java.util.List;
import java.util.Locale;

/**
 * The box at the top of a page.
 *
 * @param details paragraphs of plain text; empty ones are left out
 */
record VerdictBox(Tone tone, String headline, List<String> details) {
    /** Its colour. */
    enum Tone {
        GOOD,
        NEUTRAL,
        DOUBTFUL,
        BAD;

        /** Without feedback or an accuracy to be judged by, a run is ok however far it strays, which earns no green. */
        static Tone of(boolean ok, boolean doubts, boolean judged) {
            return !ok ? BAD : doubts ? DOUBTFUL : judged ? GOOD : NEUTRAL;
        }
    }

    String html() {
        StringBuilder out = new StringBuilder(Html.element("p", "headline", Html.escape(headline)));
        for (String detail : details) {
            out.append(detail.isEmpty() ? "" : Html.paragraph(detail));
        }
        return Html.element("section", "verdict " + tone.name().toLowerCase(Locale.ROOT), out.toString());
    }
}
