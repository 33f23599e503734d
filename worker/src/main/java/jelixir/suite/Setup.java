package jelixir.suite;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import jelixir.frameworks.Selection;

/** The first message to a testing JVM: where the project's classes are, and which tests never run. */
public final class Setup {
    private final List<String> folders;
    private final List<String> groups;
    private final List<String> excludedGroups;
    private final Pattern excluded;

    public Setup(JsonObject message) {
        folders = strings(message.getArray("folders"));
        groups = strings(message.getArray("groups"));
        excludedGroups = strings(message.getArray("excluded_groups"));
        excluded = message.isString("excluded") ? Pattern.compile(message.getString("excluded")) : null;
    }

    /** The index of the folder with this class, or -1. Module n has its classes at 2n and its tests at 2n + 1. */
    public int folderOf(String internalName) {
        for (int i = 0; i < folders.size(); i++) {
            if (!folders.get(i).isEmpty() && classFile(i, internalName).isFile()) {
                return i;
            }
        }
        return -1;
    }

    public File folder(int index) {
        return new File(folders.get(index));
    }

    public File classFile(int folder, String internalName) {
        return new File(folders.get(folder), internalName + ".class");
    }

    /** What a request's "only" and "skip" select. */
    public Selection selection(JsonObject request) {
        return new Selection(request.getString("only"), new HashSet<>(strings(request.getArray("skip"))), excluded,
                groups, excludedGroups);
    }

    private static List<String> strings(JsonArray array) {
        List<String> strings = new ArrayList<>();
        for (int i = 0; array != null && i < array.size(); i++) {
            strings.add(array.getString(i));
        }
        return strings;
    }
}
