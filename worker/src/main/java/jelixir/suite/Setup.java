package jelixir.suite;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;
import jelixir.frameworks.Selection;

/** The first message to a testing JVM: where the project's classes are, and which tests never run. */
public final class Setup {
    private final List<Folder> folders = new ArrayList<>();
    private final Pattern excluded;
    private final List<String> reloaded;

    /** A folder of the project's classes. */
    public static final class Folder {
        public final File path;
        /** The same, from the project's root. */
        public final String place;
        /** Whether it has code that no patch changes: tests, fixtures, other languages. */
        public final boolean holdsTests;

        Folder(JsonObject message) {
            path = new File(message.getString("path"));
            place = message.getString("place");
            holdsTests = message.getBoolean("tests");
        }

        public File classFile(String internalName) {
            return new File(path, internalName + ".class");
        }
    }

    public Setup(JsonObject message) {
        for (Object folder : message.getArray("folders")) {
            folders.add(new Folder((JsonObject) folder));
        }
        excluded = message.isString("excluded") ? Pattern.compile(message.getString("excluded")) : null;
        reloaded = strings(message.getArray("reloaded"));
    }

    /** Whether a library's class must be loaded beside the project's, since it finds those through its own loader. */
    public boolean isReloaded(String className) {
        return reloaded.contains(className.substring(0, Math.max(className.lastIndexOf('.'), 0)));
    }

    /** Null if the class is not the project's. */
    public Folder folderOf(String internalName) {
        for (Folder folder : folders) {
            if (folder.classFile(internalName).isFile()) {
                return folder;
            }
        }
        return null;
    }

    /** What a request's "class", "only", "skip" and "suite_file" select. */
    public Selection selection(JsonObject request) {
        JsonArray only = request.getArray("only");
        return new Selection(request.getString("class"), only == null ? null : new LinkedHashSet<>(strings(only)),
                new HashSet<>(strings(request.getArray("skip"))), excluded, request.getString("suite_file"));
    }

    public static List<String> strings(JsonArray array) {
        List<String> strings = new ArrayList<>();
        for (int i = 0; array != null && i < array.size(); i++) {
            strings.add(array.getString(i));
        }
        return strings;
    }
}
