package jelixir.frameworks;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Which tests of a class to run.
 *
 * @param only the id of the one test to run, or null for all
 * @param skipped ids of tests to leave out
 * @param excluded matches the names of tests to leave out, or is null
 */
public record Selection(
        String only, Set<String> skipped, Pattern excluded, List<String> groups, List<String> excludedGroups) {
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
