package jelixir.frameworks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Surefire's expressions over JUnit 4 categories and TestNG groups: names with AND, OR, NOT and brackets. */
final class GroupExpression {
    private static final Pattern TOKEN = Pattern.compile("&&?|\\|\\|?|[!(),]|[^\\s&|!(),]+");

    private final Deque<String> tokens = new ArrayDeque<>();
    private final List<String> groups;

    private GroupExpression(String text, List<String> groups) {
        this.groups = groups;
        for (Matcher token = TOKEN.matcher(text); token.find();) {
            tokens.add(token.group());
        }
    }

    /** Whether one of the expressions holds for a test that is in `groups`. */
    static boolean anyMatches(List<String> expressions, List<String> groups) {
        for (String expression : expressions) {
            if (new GroupExpression(expression, groups).disjunction()) {
                return true;
            }
        }
        return false;
    }

    private boolean disjunction() {
        boolean value = conjunction();
        while (accept("OR", "||", "|", ",")) {
            value |= conjunction();
        }
        return value;
    }

    private boolean conjunction() {
        boolean value = operand();
        while (accept("AND", "&&", "&")) {
            value &= operand();
        }
        return value;
    }

    private boolean operand() {
        if (accept("NOT", "!")) {
            return !operand();
        }
        if (accept("(")) {
            boolean value = disjunction();
            accept(")");
            return value;
        }
        String name = String.valueOf(tokens.poll()).replaceFirst("\\.class$", "");
        for (String group : groups) {
            if (group.equals(name) || group.endsWith("." + name) || name.contains("*") && group.matches(name)) {
                return true;
            }
        }
        return false;
    }

    private boolean accept(String... spellings) {
        for (String spelling : spellings) {
            if (spelling.equalsIgnoreCase(tokens.peek())) {
                tokens.poll();
                return true;
            }
        }
        return false;
    }
}
