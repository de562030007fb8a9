package dev.undershoot.cli;

import dev.undershoot.cli.command.Undershoot;
import dev.undershoot.cli.console.Console;

/** Starts the command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Undershoot.execute(Console.ofProcess(), arguments));
    }
}
