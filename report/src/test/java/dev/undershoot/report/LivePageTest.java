package dev.undershoot.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.funnel.Feedback;
import dev.undershoot.runtime.law.ControlLaw;
import dev.undershoot.runtime.reference.Reference;
import dev.undershoot.runtime.reference.Waypoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LivePageTest {
    private static final String NAME = "my #1 page.html";

    @Test
    void aNewStampReloadsThePageOnceAndItKeepsItsPlace(@TempDir Path folder) throws Exception {
        DerivedModel bead = DerivedModel.of("drawn");
        String html = RunReport.html(
                new Experiment(bead.mechanism(), 1)
                        .reference(Reference.waypoints(new Waypoint(0, 0, 1), new Waypoint(1, 1.2, 0.5)))
                        .feedback(new Feedback()
                                .law(ControlLaw.Kind.LQR)
                                .bandwidth(25)
                                .integralRate(5))
                        .runs(Mode.COMBINED, Mode.FEEDFORWARD)
                        .run(),
                bead.model());
        Files.writeString(
                folder.resolve(LivePage.stampName(NAME)),
                LivePage.of(html.replace("Run report", "Newer report"), NAME).stamp());

        assertThat(BrowserVisit.factsOf(
                        LivePage.of(html, NAME).html(), "returning-visitor.js", 1280, folder.resolve(NAME)))
                .containsEntry("scroll", 700)
                .containsEntry("zoom", List.of(0.25, 0.5))
                .containsEntry("boxes", List.of(false, true))
                .containsEntry("firstRunShown", false)
                .containsEntry("clock", "0.4 s");
    }
}
