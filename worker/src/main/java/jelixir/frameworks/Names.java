package jelixir.frameworks;

import java.util.HashMap;
import java.util.Map;

/**
 * Names the tests of one run. A framework's label for an invocation may hold a hash code or the time, so
 * invocations are numbered instead, from 0 as JUnit 4 does.
 */
final class Names {
    private final Map<String, Integer> invocations = new HashMap<>();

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

    /** From the text "label(pkg.Class)" by which JUnit 3 and 4 describe a test. */
    String next(String description, Class<?> fallback) {
        int open = description.lastIndexOf('(');
        if (open < 0 || !description.endsWith(")")) {
            return next(fallback.getName(), description);
        }
        return next(description.substring(open + 1, description.length() - 1), description.substring(0, open));
    }
}
