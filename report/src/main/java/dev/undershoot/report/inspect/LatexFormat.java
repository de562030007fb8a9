package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.report.math.Latex;
import dev.undershoot.report.math.LatexText;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** An inspection as a LaTeX document. It is all ASCII, and needs only packages that every installation has. */
public final class LatexFormat {
    private static final int LETTERS = 78;
    private static final int MOST_TERMS = 3000;
    private static final int PICTURE_POINTS = 200;
    private static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage[a4paper, margin=20mm]{geometry}
            \\usepackage{amsmath, longtable}
            \\setcounter{MaxMatrixCols}{16}
            \\setlength{\\parindent}{0pt}
            \\setlength{\\parskip}{4pt}
            \\renewcommand{\\arraystretch}{1.3}
            % An equation that breaks by itself where it is too long.
            \\newcommand{\\formula}[1]{{\\raggedright\\leftskip=4em\\parindent=-3em\\lineskip=3pt$\\displaystyle#1$\\par}}
            \\begin{document}
            \\raggedright
            """;

    private final StringBuilder out = new StringBuilder();
    private final FormulaSetter formulas;

    private LatexFormat(FormulaSetter formulas) {
        this.formulas = formulas;
    }

    public static String write(Findings findings, Set<Topic> topics) {
        Document document = Outline.of(findings, topics);
        LatexFormat latex = new LatexFormat(new FormulaSetter(new Latex(), document.model(), LETTERS));
        latex.out.append("% " + Document.SIGNATURE + "\n").append(PREAMBLE);
        latex.heading("section", document.model().name());
        for (Document.Section section : document.sections()) {
            latex.heading("subsection", section.topic().title);
            section.blocks().forEach(latex::block);
        }
        if (!document.terms().isEmpty()) {
            latex.heading("subsection", Document.TERMS);
            latex.block(new Block.Prose(document.aboutTerms(MOST_TERMS)));
            document.terms(MOST_TERMS).forEach(latex::block);
        }
        return latex.out + "\\end{document}\n";
    }

    private void heading(String level, String title) {
        out.append("\n\\" + level + "*{" + LatexText.escape(title) + "}\n");
    }

    private void block(Block block) {
        if (block instanceof Block.Prose prose) {
            out.append(LatexText.escape(prose.text())).append("\n\n");
        } else if (block instanceof Block.Note note) {
            out.append(formulas.note(note, LatexText::escape, math -> "$" + math + "$"))
                    .append("\n\n");
        } else if (block instanceof Block.Tuple tuple) {
            formula(formulas.tuple(tuple).replace("\n", "\\allowbreak\n"));
        } else if (block instanceof Block.Equation equation) {
            formula(formulas.equation(equation));
        } else if (block instanceof Block.Values values) {
            out.append(values.equations().stream()
                    .map(equation -> "\\mbox{$" + formulas.value(equation) + "$}")
                    .collect(Collectors.joining(",\\quad\n", "", "\n\n")));
        } else if (block instanceof Block.Array array) {
            array(array);
        } else if (block instanceof Block.Table table) {
            table(table);
        }
    }

    private void formula(String equation) {
        out.append("\\formula{").append(equation).append("}\n");
    }

    private void array(Block.Array array) {
        FormulaSetter.Display display = formulas.display(array);
        String rows = display.cells().stream()
                .map(row -> String.join(" & ", row).replace("\n", ""))
                .collect(Collectors.joining(" \\\\\n"));
        if (!rows.isEmpty()) {
            boolean single = array.matrix().entries().size() == 1;
            formula(display.name() + (single ? rows : "\\begin{bmatrix}\n" + rows + "\n\\end{bmatrix}"));
        } else if (array.sparse()) {
            sparsity(array.matrix());
        }
        display.entries().forEach(this::formula);
        if (rows.isEmpty()) {
            block(new Block.Prose(array.omissions()));
        }
    }

    /** Each run of entries in a row is one rule, which keeps a large picture within TeX's memory. */
    private void sparsity(Matrix matrix) {
        int side = Math.max(1, Math.min(7, PICTURE_POINTS / Math.max(matrix.rows(), matrix.columns())));
        out.append("\\begin{center}\\setlength{\\unitlength}{" + side + "pt}\\fbox{\\begin{picture}(" + matrix.columns()
                + "," + matrix.rows() + ")\n");
        for (int i = 0; i < matrix.rows(); i++) {
            int start = 0;
            for (int j = 0; j <= matrix.columns(); j++) {
                if (j == matrix.columns() || matrix.get(i, j).equals(Expr.ZERO)) {
                    if (j > start) {
                        out.append("\\put(" + start + "," + (matrix.rows() - 1 - i) + "){\\rule{" + (j - start)
                                + "\\unitlength}{0.9\\unitlength}}\n");
                    }
                    start = j + 1;
                }
            }
        }
        out.append("\\end{picture}}\\end{center}\n");
    }

    private void table(Block.Table table) {
        boolean plain = table.header().isEmpty();
        String columns =
                plain ? "lp{0.7\\linewidth}" : "l" + "r".repeat(table.header().size() - 1);
        out.append("\\begin{longtable}[l]{" + columns + "}\n\\hline\n");
        out.append(plain ? "" : row(table.header()) + "\\hline\n");
        table.rows().forEach(cells -> out.append(row(cells)));
        out.append("\\hline\n\\end{longtable}\n");
    }

    private static String row(List<String> cells) {
        return cells.stream()
                .map(LatexText::escape)
                .collect(Collectors.joining(" & \\raggedright ", "", " \\tabularnewline\n"));
    }
}
