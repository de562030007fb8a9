package dev.undershoot.cli.files;

import dev.undershoot.modeling.source.Fault;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The reasons why a file is not written, in words. */
public final class WriteFaults {
    private WriteFaults() {}

    public static InputException cannotWrite(Path path, IOException failure) {
        return new InputException(
                Position.of(path.toString()),
                "cannot write here: " + reason(failure),
                "Choose another place, or check its permissions and free space");
    }

    static InputException notOurs(List<Path> files) {
        return new InputException(files.stream()
                .map(file -> new Fault(
                        Position.of(file.toString()),
                        "this would be overwritten, but Undershoot did not write it, or it has been changed since",
                        "Move it, or choose another place with --out"))
                .toList());
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a folder";
        } else if (failure instanceof NoSuchFileException) {
            return "the folder cannot be made";
        } else if (failure instanceof FileSystemException known && known.getReason() != null) {
            return known.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
