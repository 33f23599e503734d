package jelixir.frameworks;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.ClasspathResourceSource;
import org.junit.platform.engine.support.descriptor.FileSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Names the tests of the JUnit Platform. `sources` are those of a node and of the nodes above it, null for none. */
public final class PlatformNames {
    /** The part of a unique id that numbers an invocation or a dynamic test, or JUnit 4's parameters. */
    private static final Pattern INVOCATION = Pattern.compile("(?::#|\\[iteration:)(\\d+)]|%5B(\\d+)[:%][^/]*$");

    private PlatformNames() {
    }

    public static List<TestSource> sources(TestDescriptor node) {
        List<TestSource> sources = new ArrayList<>();
        for (TestDescriptor at = node; at != null; at = at.getParent().orElse(null)) {
            sources.add(at.getSource().orElse(null));
        }
        return sources;
    }

    /** The outermost class, or else the engine. */
    public static String entry(List<TestSource> sources, String id) {
        String entry = id.substring(id.indexOf(':') + 1, id.indexOf(']'));
        for (TestSource source : sources) {
            entry = source instanceof ClassSource ? ((ClassSource) source).getClassName() : entry;
        }
        return entry;
    }

    public static String name(List<TestSource> sources, String label, String id) {
        StringBuilder name = new StringBuilder();
        MethodSource method = null;
        for (TestSource source : sources) {
            method = source instanceof MethodSource ? (MethodSource) source : method;
        }
        if (method != null) {
            name.append(method.getClassName()).append('#').append(method.getMethodName());
        } else {
            name.append(entry(sources, id)).append('#').append(label).append(line(sources.get(0)));
        }
        for (Matcher part = INVOCATION.matcher(id); part.find();) {
            name.append('[').append(part.group(part.group(1) != null ? 1 : 2)).append(']');
        }
        return name.toString();
    }

    public static TestName of(List<TestSource> sources, String label, String id) {
        String name = name(sources, label, id);
        return new TestName(name, id, entry(sources, id),
                TestName.declaresOrder(name.substring(0, name.indexOf('#'))), null);
    }

    /** Scenarios in a file, as Cucumber has them, may share a label. */
    private static String line(TestSource source) {
        if (source instanceof ClasspathResourceSource && ((ClasspathResourceSource) source).getPosition().isPresent()) {
            return "[" + ((ClasspathResourceSource) source).getPosition().get().getLine() + "]";
        }
        if (source instanceof FileSource && ((FileSource) source).getPosition().isPresent()) {
            return "[" + ((FileSource) source).getPosition().get().getLine() + "]";
        }
        return "";
    }
}
