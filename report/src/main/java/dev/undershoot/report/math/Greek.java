package dev.undershoot.report.math;

import java.util.List;

/** The Greek letters and their names, which are also their commands in LaTeX. */
final class Greek {
    private static final String LETTERS = "αβγδϵεζηθϑικλμνξπρϱστυϕφχψωΓΔΘΛΞΠΣΥΦΨΩς";
    private static final List<String> NAMES = List.of(("alpha beta gamma delta epsilon varepsilon zeta eta theta"
                    + " vartheta iota kappa lambda mu nu xi pi rho varrho sigma tau upsilon phi varphi chi psi omega"
                    + " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varsigma")
            .split(" "));

    private Greek() {}

    /** Returns the letter that a word names, or else the word. */
    static String letter(String word) {
        int index = NAMES.indexOf(word);
        return index < 0 ? word : LETTERS.substring(index, index + 1);
    }

    /** Returns a letter's name, or nothing if LaTeX has no such Greek letter. */
    static String name(int letter) {
        int index = LETTERS.indexOf(letter);
        return index < 0 ? "" : NAMES.get(index);
    }
}
