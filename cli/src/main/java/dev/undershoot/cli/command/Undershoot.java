package dev.undershoot.cli.command;

import dev.undershoot.cli.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line as a whole. */
@Command(
        name = "undershoot",
        description = "From a mechanism's description to its equations, a tracking controller, and code in Java or C.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = Undershoot.Version.class,
        footer = {
            "  undershoot run arm.scenario.yaml",
            "  undershoot inspect arm.model.yaml --only M,f",
            "  undershoot eval robot.urdf --q=0.3,-0.5",
            "  undershoot new my-robot",
            "  undershoot sweep --help",
            "",
            "Exit status: 0 done, 2 bad input, 3 no solution or a failed run, 1 a bug in Undershoot."
        })
public final class Undershoot {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            InspectCommand.class,
            EvalCommand.class,
            GenerateCommand.class,
            ExportCommand.class,
            CheckCommand.class,
            SweepCommand.class,
            TuneCommand.class,
            IdentifyCommand.class,
            LearnCommand.class,
            NewCommand.class,
            HelpCommand.class);

    final Console console;
    final EarlyReading early;

    private Undershoot(Console console, EarlyReading early) {
        this.early = early;
        this.console = console;
    }

    /** Carries out a command, and returns its exit status. */
    public static int execute(Console console, String... arguments) {
        Undershoot top = new Undershoot(console, new EarlyReading(arguments));
        FailureReporter failures = new FailureReporter(console);
        CommandLine line = new CommandLine(top);
        needed(arguments).forEach(line::addSubcommand);
        line.setOut(console.out())
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, given) -> failures.badFlags(failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> failures.report(failure));
        line.getCommandSpec().usageMessage().footerHeading("%nExamples:%n");
        for (CommandLine command : line.getSubcommands().values()) {
            addHelp(command.getCommandSpec());
        }
        int status;
        try {
            status = line.execute(arguments);
        } catch (VirtualMachineError | LinkageError | AssertionError failure) {
            status = failures.report(failure);
        }
        return console.out().checkError() && status == ExitStatus.DONE ? failures.lostOutput() : status;
    }

    /** Setting up every command would slow each start, so only help and mistakes pay for that. */
    private static List<Class<?>> needed(String[] arguments) {
        for (Class<?> command : COMMANDS) {
            Command about = command.getAnnotation(Command.class);
            if (arguments.length > 0 && about.name().equals(arguments[0]) && !about.helpCommand()) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static void addHelp(CommandSpec command) {
        if (!command.helpCommand()) {
            command.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
            command.usageMessage().sortOptions(false).abbreviateSynopsis(true).footerHeading("%nExamples:%n");
        }
    }

    /** Reads the version that the build recorded. */
    static final class Version implements IVersionProvider {
        static String number() {
            try (InputStream in = Objects.requireNonNull(Undershoot.class.getResourceAsStream("version.txt"))) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public String[] getVersion() {
            return new String[] {"undershoot " + number()};
        }
    }
}
