package dev.undershoot.report.inspect;

import dev.undershoot.modeling.equations.Matrix;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.report.math.MathMl;
import dev.undershoot.report.page.Html;
import dev.undershoot.report.page.Page;
import dev.undershoot.report.plot.Figures;
import dev.undershoot.report.plot.ZeroMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An inspection as one page, with its formulas in MathML. */
public final class HtmlFormat {
    private static final int LETTERS = 105;
    private static final int MOST_TERMS = 3000;
    private static final int MOST_UNFOLDED = 60;

    private final FormulaSetter formulas;
    private final Figures figures = new Figures();

    private HtmlFormat(FormulaSetter formulas) {
        this.formulas = formulas;
    }

    public static String write(Findings findings, Set<Topic> topics) {
        Document document = Outline.of(findings, topics);
        HtmlFormat html = new HtmlFormat(new FormulaSetter(new MathMl(), document.model(), LETTERS));
        Page page = new Page(document.model().name(), "Equations and structure");
        page.style("equations.css");
        for (Document.Section section : document.sections()) {
            String content = joined(section.blocks(), html::block);
            if (section.topic() == Topic.VERDICT) {
                page.add(Html.element("section", "verdict", content));
            } else {
                page.section(section.topic().title, content);
            }
        }
        if (!document.terms().isEmpty()) {
            List<String> terms = document.terms(MOST_TERMS).stream()
                    .map(html.formulas::equation)
                    .toList();
            page.section(Document.TERMS, Html.paragraph(document.aboutTerms(MOST_TERMS)) + lines(terms));
        }
        html.figures.attachTo(page);
        return page.html();
    }

    private String block(Block block) {
        if (block instanceof Block.Prose prose) {
            return Html.paragraph(prose.text());
        } else if (block instanceof Block.Note note) {
            return Html.element("p", formulas.note(note, Html::escape, MathMl::math));
        } else if (block instanceof Block.Tuple tuple) {
            return line(formulas.tuple(tuple));
        } else if (block instanceof Block.Equation equation) {
            return line(formulas.equation(equation));
        } else if (block instanceof Block.Values values) {
            return Html.element("div", "values", joined(values.equations(), own -> MathMl.math(formulas.value(own))));
        } else if (block instanceof Block.Array array) {
            return array(array);
        } else if (block instanceof Block.Script script) {
            return Html.folded("To paste into " + script.language(), Html.preformatted(script.text()));
        } else if (block instanceof Block.Table table) {
            return Html.table(
                    table.header().isEmpty() ? "facts" : "counts",
                    escaped(table.header()),
                    table.rows().stream().map(HtmlFormat::escaped).toList());
        }
        return ZeroMap.figure(figures, ((Block.Zeros) block).internal(), "the equilibrium");
    }

    private String array(Block.Array array) {
        FormulaSetter.Display display = formulas.display(array);
        if (display.cells().isEmpty()) {
            return (array.sparse() ? sparsity(array.matrix()) : "")
                    + lines(display.entries())
                    + (array.omissions().isEmpty() ? "" : Html.paragraph(array.omissions()));
        }
        String value = array.matrix().entries().size() == 1
                ? MathMl.row(display.cells().get(0).get(0))
                : "<mtable displaystyle=\"true\">" + joined(display.cells(), HtmlFormat::row) + "</mtable>";
        return Html.element("div", "array scroll", MathMl.math(display.name() + value)) + "\n"
                + lines(display.entries());
    }

    private static String row(List<String> cells) {
        return Html.element("mtr", joined(cells, cell -> Html.element("mtd", MathMl.row(cell))));
    }

    private static String sparsity(Matrix matrix) {
        StringBuilder cells = new StringBuilder();
        int filled = 0;
        for (int i = 0; i < matrix.entries().size(); i++) {
            if (!matrix.entries().get(i).equals(Expr.ZERO)) {
                cells.append("M" + i % matrix.columns() + ".1 " + i / matrix.columns() + ".1h.8v.8h-.8z");
                filled++;
            }
        }
        int side = Math.max(2, Math.min(12, 300 / Math.max(matrix.rows(), matrix.columns())));
        String picture = "<svg role=\"img\" aria-label=\"Entries that are not zero\" width=\"" + side * matrix.columns()
                + "\" viewBox=\"0 0 " + matrix.columns() + " " + matrix.rows() + "\"><path d=\"" + cells + "\"/></svg>";
        String caption = matrix.rows() + " × " + matrix.columns() + ", with " + filled + " entries that are not zero";
        return Html.element("div", "sparsity", picture + Html.element("span", "aside", caption));
    }

    private static String lines(List<String> equations) {
        int shown = Math.min(equations.size(), MOST_UNFOLDED);
        List<String> rest = equations.subList(shown, equations.size());
        return joined(equations.subList(0, shown), HtmlFormat::line)
                + (rest.isEmpty() ? "" : Html.folded(rest.size() + " more", joined(rest, HtmlFormat::line)));
    }

    private static String line(String equation) {
        return Html.element("div", "equation scroll", MathMl.math(equation)) + "\n";
    }

    private static List<String> escaped(List<String> texts) {
        return texts.stream().map(Html::escape).toList();
    }

    private static <T> String joined(List<T> items, Function<T, String> markup) {
        return items.stream().map(markup).collect(Collectors.joining());
    }
}
