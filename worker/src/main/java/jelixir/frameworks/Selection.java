package jelixir.frameworks;

import java.util.Set;
import java.util.regex.Pattern;

/** Which tests to run in one go: some of one class, or some of one TestNG suite. */
public final class Selection {
    private final String entry;
    private final Set<String> only;
    private final Set<String> skipped;
    private final Pattern excluded;
    private final String suiteFile;

    /**
     * @param entry the class that runs them
     * @param only their ids in order, or null for all
     * @param skipped ids of tests to leave out
     * @param excluded matches the names of tests to leave out of all, or is null
     * @param suiteFile the TestNG suite to run in place of the class, or null
     */
    public Selection(String entry, Set<String> only, Set<String> skipped, Pattern excluded, String suiteFile) {
        this.entry = entry;
        this.only = only;
        this.skipped = skipped;
        this.excluded = excluded;
        this.suiteFile = suiteFile;
    }

    public String entry() {
        return entry;
    }

    public Set<String> only() {
        return only;
    }

    public String suiteFile() {
        return suiteFile;
    }

    /** The id of the one test to run, or null if there are more. */
    String lone() {
        return only != null && only.size() == 1 ? only.iterator().next() : null;
    }

    /** Whether it names its tests by unique ids of the JUnit Platform. */
    boolean hasUniqueIds() {
        return only != null && !only.isEmpty() && only.iterator().next().startsWith("[engine:");
    }

    boolean wants(String name, String id) {
        return !skipped.contains(id) && (only != null ? only.contains(id) : !excludes(name));
    }

    boolean excludes(String name) {
        return excluded != null && excluded.matcher(name).matches();
    }

    /** Whether one of the skipped ids is `id` or goes on from it with `separator`. */
    boolean skipsPartOf(String id, char separator) {
        return hasPartOf(skipped, id, separator);
    }

    static boolean hasPartOf(Set<String> ids, String id, char separator) {
        for (String other : ids) {
            if (other.startsWith(id) && (other.length() == id.length() || other.charAt(id.length()) == separator)) {
                return true;
            }
        }
        return false;
    }
}
