package jelixir.frameworks;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Which tests of a class to run. */
public final class Selection {
    /** The id of the one test to run, or null for all. */
    private final String only;
    /** Ids of tests to leave out. */
    private final Set<String> skipped;
    /** Matches the names of tests to leave out, or is null. */
    private final Pattern excluded;
    private final List<String> groups;
    private final List<String> excludedGroups;

    public Selection(String only, Set<String> skipped, Pattern excluded, List<String> groups,
            List<String> excludedGroups) {
        this.only = only;
        this.skipped = skipped;
        this.excluded = excluded;
        this.groups = groups;
        this.excludedGroups = excludedGroups;
    }

    public String only() {
        return only;
    }

    public List<String> groups() {
        return groups;
    }

    public List<String> excludedGroups() {
        return excludedGroups;
    }

    boolean wants(String name, String id) {
        return only != null ? only.equals(id) : !skipped.contains(id) && !excludes(name);
    }

    boolean excludes(String name) {
        return excluded != null && excluded.matcher(name).matches();
    }

    boolean hasGroups() {
        return !groups.isEmpty() || !excludedGroups.isEmpty();
    }

    /** Whether one of the skipped ids is `id` or goes on from it with `separator`. */
    boolean skipsPartOf(String id, char separator) {
        for (String other : skipped) {
            if (other.startsWith(id) && (other.length() == id.length() || other.charAt(id.length()) == separator)) {
                return true;
            }
        }
        return false;
    }
}
