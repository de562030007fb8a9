package dev.undershoot.cli.files;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.text.AtomicFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** One command's results in a folder. A new set takes the place of the old one as a whole, or not at all. */
public final class ResultFolder {
    private final Path folder;
    private final Path manifestFile;
    private final List<String> possible;
    private final List<Path> inputs;

    /**
     * Names a folder, which need not exist yet.
     *
     * @param possible every file that the command ever writes
     * @param inputs files that the command reads, and so leaves alone even if an earlier run wrote them
     */
    public ResultFolder(Path folder, String command, List<String> possible, List<Path> inputs) {
        this.folder = folder;
        this.possible = possible;
        this.inputs = inputs;
        manifestFile = folder.resolve(".undershoot-" + command);
    }

    public Path path() {
        return folder;
    }

    /** Tells whether any file is there that looks like a result. */
    public boolean hasResults() {
        return possible.stream().map(folder::resolve).anyMatch(Files::exists) && Files.exists(manifestFile);
    }

    /**
     * Makes sure, before long work, that these files may be written.
     *
     * @throws InputException if one would replace a file that is not ours
     */
    public void claim(Collection<String> names) {
        try {
            List<Path> present = new ArrayList<>();
            for (String name : names) {
                Path file = folder.resolve(name);
                if (isInput(file)) {
                    throw new InputException(
                            Position.of(file.toString()),
                            "the command reads this file, and a result would replace it",
                            "Rename it, or choose another place with --out");
                } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                    present.add(file);
                }
            }
            requireOurs(present);
            requireWritable();
        } catch (IOException e) {
            throw WriteFaults.cannotWrite(folder, e);
        }
    }

    /**
     * Writes the files, and removes those of an earlier run that are not among them.
     *
     * @return the files that have the name of a result but are not part of this one, and had to stay
     */
    public List<Path> replace(Map<String, AtomicFile.Content> files) {
        claim(files.keySet());
        try {
            Files.createDirectories(folder.toFile().getCanonicalFile().toPath());
            try (Manifest manifest = Manifest.open(manifestFile);
                    Drafts drafts = new Drafts(Path.of(manifestFile + ".drafts"))) {
                drafts.addAll(files);
                drafts.commit(() -> commit(manifest, drafts.files()));
            }
        } catch (IOException e) {
            throw WriteFaults.cannotWrite(folder, e);
        }
        return possible.stream()
                .filter(name -> !files.containsKey(name))
                .map(folder::resolve)
                .filter(Files::exists)
                .toList();
    }

    private void commit(Manifest manifest, List<Path> drafts) throws IOException {
        manifest.add(drafts);
        List<Path> written = new ArrayList<>();
        for (Path draft : drafts) {
            written.add(Files.move(draft, folder.resolve(draft.getFileName()), StandardCopyOption.ATOMIC_MOVE));
        }
        for (String name : possible) {
            Path file = folder.resolve(name);
            if (!written.contains(file) && manifest.holds(file) && !isInput(file)) {
                Files.delete(file);
            }
        }
        manifest.keepOnly(written);
    }

    private void requireOurs(List<Path> files) throws IOException {
        if (files.isEmpty()) {
            return;
        } else if (!Files.exists(manifestFile)) {
            throw WriteFaults.notOurs(files);
        }
        List<Path> foreign = new ArrayList<>();
        try (Manifest manifest = Manifest.open(manifestFile)) {
            for (Path file : files) {
                if (!manifest.holds(file) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                    foreign.add(file);
                }
            }
        }
        if (!foreign.isEmpty()) {
            throw WriteFaults.notOurs(foreign);
        }
    }

    private void requireWritable() throws IOException {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw new FileAlreadyExistsException(existing.toString());
        } else if (!Files.isWritable(existing)) {
            throw new AccessDeniedException(existing.toString());
        }
    }

    private boolean isInput(Path file) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                return true;
            }
        }
        return false;
    }
}
