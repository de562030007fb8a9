package dev.undershoot.cli.command;

import dev.undershoot.cli.console.Console;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.SetupException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit status. */
record FailureReporter(Console console) {

    int report(Throwable failure) {
        if (failure instanceof InputException input) {
            input.faults().forEach(fault -> console.tell(fault.toString()));
            return ExitStatus.BAD_INPUT;
        } else if (failure instanceof SetupException) {
            console.tell(String.valueOf(failure.getMessage()));
            return ExitStatus.BAD_INPUT;
        } else if (failure instanceof NoSolutionException) {
            console.tell(String.valueOf(failure.getMessage()));
            return ExitStatus.NO_SOLUTION;
        } else if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            console.tell("Out of memory, with " + Runtime.getRuntime().maxMemory() / 1_000_000
                    + " MB. Allow more, as in JAVA_OPTS=-Xmx8g, or ask for less");
            return ExitStatus.NO_SOLUTION;
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        console.tell("This is a bug in Undershoot " + Undershoot.Version.number()
                + ". Please report it with your files and this trace:\n" + trace);
        return ExitStatus.BUG;
    }

    int badFlags(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        String help = "See '" + command.getCommandSpec().qualifiedName() + " --help'";
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            console.tell(unknown(unmatched.getUnmatched(), command, help));
        } else if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            console.tell(command.getUsageMessage().stripTrailing());
        } else {
            console.tell(String.valueOf(failure.getMessage()).replaceFirst("\\.$", "") + ". " + help);
        }
        return ExitStatus.BAD_INPUT;
    }

    int lostOutput() {
        console.tell("Standard output was closed or is full, so the result is incomplete");
        return ExitStatus.BAD_INPUT;
    }

    private static String unknown(List<String> words, CommandLine command, String help) {
        String word = words.get(0);
        if (word.matches("--?\\p{Alpha}.*")) {
            String flag = word.split("=", 2)[0];
            Collection<String> flags = command.getCommandSpec().optionsMap().keySet();
            return "Unknown flag " + Wording.quote(flag) + ". " + Wording.didYouMean(flag, flags, help);
        } else if (command.getParent() == null) {
            Collection<String> commands = command.getSubcommands().keySet();
            return "Unknown command " + Wording.quote(word) + ". " + Wording.suggest(word, commands);
        }
        return "One argument too many: " + Wording.quote(word) + ". " + help;
    }
}
