package jelixir.frameworks;

import java.util.HashMap;
import java.util.Map;

/**
 * Names the tests of one run. A framework's label for an invocation may hold a hash code or the time, so
 * invocations are numbered instead, from 0 as JUnit 4 does.
 */
public final class Names {
    private final Map<String, Integer> invocations = new HashMap<>();
    private final Map<String, String> given = new HashMap<>();

    String next(String className, String label) {
        int end = 0;
        while (end < label.length() && label.charAt(end) != '[' && label.charAt(end) != '(') {
            end++;
        }
        String name = className + "#" + label.substring(0, end).trim();
        Integer earlier = invocations.get(name);
        int number = earlier == null ? 0 : earlier + 1;
        invocations.put(name, number);
        return end == label.length() && number == 0 ? name : name + "[" + number + "]";
    }

    /** From the text "label(pkg.Class)" by which JUnit 3 and 4 describe a test. It keeps its name if it runs again. */
    public synchronized String once(String description, String fallbackClass) {
        String name = given.get(description);
        if (name == null) {
            String className = classOf(description, null);
            name = className == null ? next(fallbackClass, description)
                    : next(className, description.substring(0, description.lastIndexOf('(')));
            given.put(description, name);
        }
        return name;
    }

    /** The class is run again, perhaps with other labels. */
    public synchronized void restart(String className) {
        invocations.keySet().removeIf(name -> name.startsWith(className + "#"));
    }

    public static String classOf(String description, String fallback) {
        int open = description.lastIndexOf('(');
        return open < 0 || !description.endsWith(")") ? fallback
                : description.substring(open + 1, description.length() - 1);
    }
}
