package dev.undershoot.cli.console;

import dev.undershoot.modeling.source.Fault;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Standard output for results, and standard error for messages and, on a terminal, one line of progress. */
public final class Console {
    private static final int BAR = 24;
    private static final int WIDEST_STATUS = 72;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final Set<String> said = new HashSet<>();
    private String status = "";

    public Console(Writer out, Writer err, boolean terminal) {
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err);
        this.terminal = terminal;
    }

    /** Writes UTF-8 in any locale. Java cannot tell whether standard error is a terminal, so the launcher does. */
    public static Console ofProcess() {
        return new Console(
                utf8(FileDescriptor.out), utf8(FileDescriptor.err), Boolean.getBoolean("undershoot.terminal"));
    }

    /** Returns standard output, for text that a library prints. */
    public PrintWriter out() {
        status("");
        return out;
    }

    public void print(String text) {
        out().print(text);
        out.flush();
    }

    /** Shows a message, unless it has been shown already. */
    public void tell(String message) {
        status("");
        if (said.add(message)) {
            err.print(message + "\n");
            err.flush();
        }
    }

    /** Sets a new round of work off from the last, and lets its messages be shown again. */
    public void startAfresh() {
        said.clear();
        print("\n" + "-".repeat(WIDEST_STATUS) + "\n");
    }

    public void warn(List<Fault> warnings) {
        warnings.forEach(fault -> tell(new Fault(fault.position(), "warning: " + fault.cause(), fault.remedy()) + ""));
    }

    /** Says what is going on, in place of what was said before. */
    public synchronized void status(String text) {
        // A line that wraps cannot be taken back.
        String line = text.substring(0, Math.min(text.length(), WIDEST_STATUS));
        if (terminal && !line.equals(status)) {
            err.print("\r" + " ".repeat(status.length()) + "\r" + line);
            err.flush();
            status = line;
        }
    }

    public void progress(String work, int done, int total) {
        int filled = BAR * done / total;
        status(work + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + 100 * done / total + "%");
    }

    private static Writer utf8(FileDescriptor stream) {
        return new OutputStreamWriter(new ProcessStream(stream), StandardCharsets.UTF_8);
    }

    /** A reader that has seen enough, as {@code head} does, is no failure. A full disk is. */
    private static final class ProcessStream extends FileOutputStream {
        ProcessStream(FileDescriptor stream) {
            super(stream);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                super.write(bytes, offset, length);
            } catch (IOException e) {
                if (!"Broken pipe".equals(e.getMessage())) {
                    throw e;
                }
            }
        }
    }
}
