package dev.undershoot.runtime.funnel;

import dev.undershoot.runtime.linalg.Matrices;
import dev.undershoot.runtime.linalg.OrderedSchur;
import dev.undershoot.runtime.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * New outputs in the order of the inputs that they drive, with the sign ρ folded in. For the paper's law, (A1) asks
 * that L S be positive definite along the path.
 *
 * @param margin the least eigenvalue of the symmetric part of L S, as a share of its size, along the path
 * @param worstTime where that is
 */
record Pairing(List<Chain> chains, double margin, double worstTime) {

    /** Tries the choices that the settings leave open, plainest first, until one satisfies (A1). */
    static Pairing choose(List<Chain> chains, UnstableModes system, PathSurvey survey, boolean mixGiven) {
        Pairing best = signed(chains, survey, mixGiven);
        if (!mixGiven && best.margin <= 0) {
            List<Chain> byOutput = chains.stream()
                    .sorted(Comparator.comparingInt(Chain::output))
                    .toList();
            best = best.orBetter(signed(byOutput, survey, false));
        }
        if (!mixGiven && best.margin <= 0 && system.degrees.stream().distinct().count() == 1) {
            best = best.orBetter(rate(completed(signed(chains, survey, false).chains, system, survey), survey));
        }
        return best;
    }

    /** Says where (A1) fails, if it does. */
    Optional<String> notice() {
        return margin > 0
                ? Optional.empty()
                : Optional.of("Near t = " + Text.brief(worstTime)
                        + " s more gain may push an error the wrong way, so the funnels are not guaranteed there:"
                        + " the sign condition (A1) fails. With input_mix: decoupling it holds throughout.");
    }

    private Pairing orBetter(Pairing other) {
        return other.margin > margin ? other : this;
    }

    /** Makes the diagonal of L S positive. Rows that the user gave can only change sign together, as ρ. */
    private static Pairing signed(List<Chain> chains, PathSurvey survey, boolean mixGiven) {
        SimpleMatrix product = NewOutputs.leads(chains).mult(survey.gains.get(0));
        double given = IntStream.range(0, chains.size())
                .filter(i -> chains.get(i).modes() == 0)
                .mapToDouble(i -> product.get(i, i))
                .sum();
        return rate(
                IntStream.range(0, chains.size())
                        .mapToObj(i -> chains.get(i)
                                .times(
                                        (mixGiven && chains.get(i).modes() == 0 ? given : product.get(i, i)) < 0
                                                ? -1
                                                : 1))
                        .toList(),
                survey);
    }

    /** Chooses the free rows so that they cancel the others in the symmetric part of L S, at the mean of S. */
    private static List<Chain> completed(List<Chain> chains, UnstableModes system, PathSurvey survey) {
        SimpleMatrix mean =
                survey.gains.stream().reduce(SimpleMatrix::plus).orElseThrow().divide(survey.gains.size());
        SimpleMatrix product = NewOutputs.leads(chains).mult(mean);
        SimpleMatrix inverse = Matrices.pseudoInverse(mean, 1e-14, 0);
        List<Chain> completed = new ArrayList<>(
                chains.stream().filter(chain -> chain.modes() > 0).toList());
        int carriers = completed.size();
        double diagonal = carriers > 0 ? product.get(0, 0) : product.normF() / Math.sqrt(chains.size());
        for (int i = carriers; i < chains.size(); i++) {
            SimpleMatrix wanted = new SimpleMatrix(1, chains.size());
            wanted.set(0, i, diagonal);
            for (int j = 0; j < carriers; j++) {
                wanted.set(0, j, -product.get(j, i));
            }
            completed.add(Chain.ofOutputs(
                    system, Matrices.flat(wanted.mult(inverse)), chains.get(i).output()));
        }
        return completed;
    }

    private static Pairing rate(List<Chain> chains, PathSurvey survey) {
        SimpleMatrix leads = NewOutputs.leads(chains);
        Pairing worst = new Pairing(chains, Double.POSITIVE_INFINITY, 0);
        for (int station = 0; station < survey.times.length; station++) {
            SimpleMatrix product = leads.mult(survey.gains.get(station));
            double margin = OrderedSchur.eigenvalues(product.plus(product.transpose()))
                            .get(0)
                            .getReal()
                    / (2 * product.normF());
            worst = margin < worst.margin ? new Pairing(chains, margin, survey.times[station]) : worst;
        }
        return worst;
    }
}
