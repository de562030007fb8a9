package dev.undershoot.cli.command;

import dev.undershoot.cli.files.MarkedFile;
import dev.undershoot.codegen.ModelLoader;
import dev.undershoot.modeling.derivation.Derivation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.Inspection;
import dev.undershoot.report.Inspection.Format;
import dev.undershoot.report.LivePage;
import dev.undershoot.runtime.Mechanism;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Show the derived equations, the structure and the zeros.",
        footer = {
            "  undershoot inspect arm.model.yaml",
            "  undershoot inspect arm.model.yaml --only M,f --format latex",
            "  undershoot inspect robot.urdf --out robot.html"
        })
final class InspectCommand extends ModelCommand {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "text, latex, html or json; python or matlab for A, B, C, D alone. Default: by the ending of --out, or else text.")
    private @Nullable Format format;

    @Option(names = "--only", paramLabel = "PART", split = ",", description = "Show only these parts, such as M,f.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, not to standard output.")
    private @Nullable Path out;

    @Option(names = "--watch", description = "Do it again at each save, until Ctrl-C. An open page refreshes itself.")
    private boolean watch;

    @Override
    boolean watches() {
        return watch;
    }

    @Override
    boolean alwaysDerives() {
        return true;
    }

    @Override
    void carryOut(Model model) {
        List<String> parts = only.stream().map(String::strip).toList();
        Inspection.requireKnown(parts);
        MarkedFile file = out == null ? null : new MarkedFile(out);
        Derivation derivation = derive(model);
        Mechanism mechanism = ModelLoader.withUserCache().load(model, derivation::equations);
        console().status("Setting the equations");
        String text = Inspection.of(model, derivation, mechanism).render(chosenFormat(), parts);
        if (out == null || file == null) {
            console().print(text);
        } else if (watch && chosenFormat() == Format.HTML) {
            LivePage page = LivePage.of(text, out.getFileName().toString());
            file.write(page.html());
            announce(page, out);
        } else {
            file.write(text);
        }
    }

    private Format chosenFormat() {
        String name = String.valueOf(out).toLowerCase(Locale.ROOT);
        return format != null
                ? format
                : Stream.of(Format.values())
                        .filter(known -> name.endsWith("." + known.extension()))
                        .findFirst()
                        .orElse(Format.TEXT);
    }
}
