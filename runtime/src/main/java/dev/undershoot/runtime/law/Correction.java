package dev.undershoot.runtime.law;

import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.hardware.SensorMap;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.mechanics.State;
import dev.undershoot.runtime.stages.CorrectionData;
import dev.undershoot.runtime.stages.LawData;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.runtime.text.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What repeated trials have taught about one move under one controller. It cancels the error that this controller leaves
 * on the machine, so it fits no other. It recognises its law by what that does, not by a hash of any file. Immutable.
 */
public final class Correction {
    /** The plan is compared at this many times, and the feedback at a few of them, over a few steps. */
    private static final int WITNESSES = 32;

    private static final int FEEDBACK_EVERY = 8;
    private static final int FEEDBACK_STEPS = 30;
    private static final double NUDGE = 1e-7;

    /** Another release may solve or round differently, but not by these shares. */
    private static final double SAME_PLAN = 1e-4;

    private static final double SAME_FEEDBACK = 0.02;

    private final LawEntries file;
    private final CorrectionData data;

    /** For Undershoot's own modules. Programs get a correction from learning, or {@link #load} one. */
    @SuppressWarnings("exports")
    public Correction(ControlLaw law, CorrectionData data) {
        this.data = data;
        file = new LawEntries(LawEntries.Content.CORRECTION);
        file.putText("names", names(law));
        file.put("times", times(law));
        file.put("outputs", planned(law, false));
        file.put("inputs", planned(law, true));
        file.put("feedback", feedback(law));
        file.put("progress", data.firstError(), data.bestError(), data.cutoff(), data.setbacks());
        file.put("table", data.table());
        file.put("best", data.best());
    }

    private Correction(LawEntries file) {
        this.file = file;
        double[] progress = file.numbers("progress");
        data = new CorrectionData(
                file.panels("table"), file.panels("best"), progress[0], progress[1], progress[2], (int) progress[3]);
    }

    /**
     * Reads what {@link #save} wrote.
     *
     * @throws SetupException if the file is damaged, or of another kind
     */
    public static Correction load(Path file) throws IOException {
        return parse(String.valueOf(file.getFileName()), new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
    }

    /** Like {@link #load}, from the text. Messages call it by the given name. */
    public static Correction parse(String name, String text) {
        return new Correction(LawEntries.parse(LawEntries.Content.CORRECTION, name, text));
    }

    /** Writes the correction as text, exactly. A failure leaves an earlier file whole. */
    public void save(Path target) throws IOException {
        AtomicFile.write(target, out -> out.write(text()));
    }

    /** Returns what {@link #save} writes. */
    public String text() {
        return file.text();
    }

    /**
     * Returns a law with this correction, in place of any other.
     *
     * @throws SetupException if it was learnt for another move, model, hardware or feedback
     */
    public ControlLaw appliedTo(ControlLaw law) {
        require(file.text("names").equals(names(law)), "other sensors, inputs or outputs");
        require(same("outputs", planned(law, false), SAME_PLAN), "another move");
        require(same("inputs", planned(law, true), SAME_PLAN), "another model or feedforward");
        require(same("times", times(law), SAME_PLAN), "another duration, period, delay or lag");
        require(same("feedback", feedback(law), SAME_FEEDBACK), "other feedback gains");
        PanelTable applied = PanelTable.tabulate(
                data.table().edges(),
                law.sensors().size() + law.data().limits().length,
                (point, t, row) -> data.table().evaluate(t, 0, row));
        return new ControlLaw(law.data().corrected(Optional.of(applied)));
    }

    /** For Undershoot's own modules. */
    @SuppressWarnings("exports")
    public CorrectionData data() {
        return data;
    }

    private void require(boolean holds, String difference) {
        if (!holds) {
            throw new SetupException(
                    "feedforward.correction",
                    "This correction was learnt for another scenario, with " + difference
                            + ". Leave it out, and learn again");
        }
    }

    private boolean same(String key, double[] own, double share) {
        double[] stored = file.numbers(key);
        return own.length == stored.length
                && Vectors.largest(Vectors.difference(own, stored)) <= share * Vectors.largest(stored);
    }

    private static String names(ControlLaw law) {
        return Stream.of(
                        law.sensors(),
                        law.model().signature().inputs(),
                        law.model().signature().outputs())
                .map(names -> names.stream().map(Text::quoted).toList())
                .toList()
                .toString();
    }

    /** The short times are scaled up, so that the long ones do not hide a change in them. */
    private static double[] times(ControlLaw law) {
        return Arrays.stream(Vectors.concat(
                        new double[] {law.duration(), law.data().period()},
                        law.data().advances()))
                .map(Math::sqrt)
                .toArray();
    }

    private static double[] planned(ControlLaw law, boolean inputs) {
        LawData data = law.data();
        int first = data.model().signature().states().size();
        int outputs = data.model().signature().outputs().size();
        double[] row = new double[inputs ? data.limits().length : outputs];
        double[] all = new double[0];
        for (int k = 0; k < WITNESSES; k++) {
            data.path().evaluate(witnessTime(law, k), inputs ? first + outputs : first, row);
            all = Vectors.concat(all, row);
        }
        return all;
    }

    /** An irrational offset keeps the times off the corners of a path. */
    private static double witnessTime(ControlLaw law, int index) {
        return law.duration() * (index + Math.sqrt(0.5)) / WITNESSES;
    }

    /** Returns how the commands answer to a small offset of every reading from the plan. */
    private static double[] feedback(ControlLaw law) {
        ControlLaw plain = new ControlLaw(law.data().corrected(Optional.empty()));
        List<LawController> controllers = List.of(plain.controller(), plain.controller());
        SensorMap sensors = SensorMap.of(law.model().signature(), law.sensors());
        double[] x = new double[law.model().signature().states().size()];
        double[] readings = new double[sensors.size()];
        double[][] u = new double[2][law.data().limits().length];
        double period = law.period().orElse(law.duration() / WITNESSES / FEEDBACK_STEPS);
        double[] answers = new double[0];
        for (int k = 0; k < WITNESSES; k += FEEDBACK_EVERY) {
            controllers.forEach(LawController::reset);
            for (int step = 0; step < FEEDBACK_STEPS; step++) {
                double t = witnessTime(law, k) + step * period;
                law.data().path().evaluate(t, 0, x);
                sensors.read(law.model(), State.of(x).q(), State.of(x).v(), readings);
                controllers.get(0).step(t, readings, u[0]);
                controllers.get(1).step(t, Vectors.beside(readings, step == 0 ? 0 : NUDGE), u[1]);
                if (step % (FEEDBACK_STEPS / 3) == FEEDBACK_STEPS / 3 - 1) {
                    answers = Vectors.concat(answers, Vectors.difference(u[1], u[0]));
                }
            }
        }
        return answers;
    }
}
