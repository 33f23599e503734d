package jelixir.suite;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jelixir.instrument.WriteHooks;
import jelixir.runtime.Boot;
import jelixir.runtime.Hooks;
import jelixir.runtime.Initialisers;

/**
 * Notes what each file in the scratch copy was before a test changed it, so that no run trips on what an earlier one
 * left. The notes also go to the file "journal", from which the engine undoes them once this JVM has ended.
 */
public final class FileJournal implements Hooks.Writes {
    private static final JsonObject NOT_KEPT = new JsonObject();

    private final Path folder;
    private final Path scratch;
    private final Path temporary;
    private final Path forbidden;
    private final long largestBackup;
    private final Pattern madeUpName;
    private final List<Path> allowed = new ArrayList<>(Collections.singleton(Paths.get("/dev")));
    private final Map<Path, JsonObject> before = new LinkedHashMap<>();
    private boolean busy;
    private boolean written;
    private String outside;
    private boolean refused;

    FileJournal(JsonObject setup, Path folder) {
        this.folder = folder;
        scratch = Paths.get(setup.getString("scratch"));
        temporary = Paths.get(System.getProperty("java.io.tmpdir"));
        forbidden = Paths.get(setup.getString("user_folder"));
        largestBackup = setup.getLong("largest_backup");
        madeUpName = Pattern.compile(setup.getString("made_up_name"));
        for (String path : Setup.strings(setup.getArray("writable"))) {
            allowed.add(Paths.get(path));
        }
    }

    /** The journal and its backups go into `folder`. */
    public static FileJournal start(JsonObject setup, Path folder) {
        FileJournal journal = new FileJournal(setup, folder);
        Hooks.watch(journal);
        WriteHooks.install(Boot.instrumentation());
        return journal;
    }

    @Override
    public synchronized void before(Hooks.Change change, String name) throws FileNotFoundException {
        if (busy) {
            return;
        }
        busy = true;
        boolean isForbidden = false;
        try {
            Path path = Paths.get(name).toAbsolutePath().normalize();
            boolean idle = change == Hooks.Change.MAKE_FOLDER ? exists(path)
                    : change == Hooks.Change.REMOVE && !exists(path);
            isForbidden = !idle && !admit(path, change);
        } catch (IOException | InvalidPathException | SecurityException e) {
            // The call itself will meet the same trouble.
            written = true;
        } finally {
            busy = false;
        }
        if (isForbidden) {
            throw new FileNotFoundException(name + " (jelixir lets no test change the project's own folder)");
        }
    }

    @Override
    public synchronized void beforeBind() {
        written = true;
    }

    private boolean admit(Path path, Hooks.Change change) throws IOException {
        if (path.startsWith(scratch)) {
            if (!madeUpName.matcher(scratch.relativize(path).toString()).find()) {
                written |= !path.startsWith(temporary);
                // In a warm JVM an initialiser runs once, and what it made must last as long as its class.
                if (!Initialisers.unfinished()) {
                    remember(path, change == Hooks.Change.MOVE);
                }
            }
            return true;
        }
        for (Path other : allowed) {
            if (path.startsWith(other)) {
                written = true;
                return true;
            }
        }
        refused |= path.startsWith(forbidden);
        outside = outside == null || path.startsWith(forbidden) ? path.toString() : outside;
        return !path.startsWith(forbidden);
    }

    private void remember(Path path, boolean withContents) throws IOException {
        for (Path above = path; above != null; above = above.getParent()) {
            JsonObject known = before.get(above);
            if (known != null && (above == path || "absent".equals(known.getString("was")))) {
                return;
            }
        }
        JsonObject note = describe(path);
        before.put(path, note);
        if (note != NOT_KEPT) {
            try (OutputStream out = new FileOutputStream(folder.resolve("journal").toFile(), true)) {
                out.write((JsonWriter.string(note) + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
        for (Path child : withContents ? children(path) : Collections.<Path>emptyList()) {
            remember(child, true);
        }
    }

    private JsonObject describe(Path path) throws IOException {
        JsonObject note = new JsonObject();
        note.put("path", path.toString());
        if (!exists(path)) {
            note.put("was", "absent");
        } else if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            note.put("was", "folder");
        } else if (Files.isRegularFile(path) && Files.size(path) <= largestBackup) {
            Path backup = folder.resolve("backup-" + before.size());
            Files.copy(path, backup, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            note.put("was", "file");
            note.put("backup", backup.toString());
        } else {
            return NOT_KEPT;
        }
        return note;
    }

    /** Puts every noted file back as it was. */
    public synchronized void undo() {
        if (before.isEmpty()) {
            return;
        }
        busy = true;
        List<Map.Entry<Path, JsonObject>> notes = new ArrayList<>(before.entrySet());
        Collections.reverse(notes);
        for (Map.Entry<Path, JsonObject> note : notes) {
            restore(note.getKey(), note.getValue());
        }
        before.clear();
        written |= !folder.resolve("journal").toFile().delete();
        busy = false;
    }

    private void restore(Path path, JsonObject note) {
        try {
            if ("absent".equals(note.getString("was"))) {
                remove(path);
            } else if ("folder".equals(note.getString("was"))) {
                Files.createDirectories(path);
            } else if (note != NOT_KEPT) {
                Files.createDirectories(path.getParent());
                Files.move(Paths.get(note.getString("backup")), path, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            // If it matters, the failing test no longer fails as it did, which the engine checks.
            written = true;
        }
    }

    private static void remove(Path path) throws IOException {
        for (Path child : children(path)) {
            remove(child);
        }
        Files.deleteIfExists(path);
    }

    private static List<Path> children(Path path) throws IOException {
        List<Path> children = new ArrayList<>();
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                for (Path child : entries) {
                    children.add(child);
                }
            }
        }
        return children;
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    /**
     * Adds to a message what has happened since the last call: "writes" if a file or port of all JVMs was used,
     * "outside" with a path beyond the sandbox, and "refused" if that lies in the user's own folder.
     */
    public synchronized void report(JsonObject into) {
        if (written) {
            into.put("writes", true);
        }
        if (outside != null) {
            into.put("outside", Failures.clean(outside));
            into.put("refused", refused);
        }
        written = false;
        outside = null;
        refused = false;
    }
}
