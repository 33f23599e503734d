package jelixir.frameworks;

import java.lang.annotation.Annotation;
import java.util.regex.Pattern;

/** Which test an event is about, and how to run it again. */
public final class TestName {
    /** These say that a class's tests have an order, or share one object. */
    private static final Pattern ORDERING = Pattern.compile(
            "(?s)@?(org\\.junit|spock)\\..*\\.?(TestMethodOrder|TestClassOrder|FixMethodOrder|Stepwise|PER_CLASS).*");
    private static final ClassValue<Boolean> ORDERED = new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            for (Annotation annotation : type.getAnnotations()) {
                String name = annotation.annotationType().getName();
                if (ORDERING.matcher(name.endsWith(".TestInstance") ? annotation.toString() : name).matches()) {
                    return true;
                }
            }
            return type.getEnclosingClass() != null && get(type.getEnclosingClass());
        }
    };

    private final String name;
    private final String id;
    private final String entry;
    private final boolean ordered;
    private final String suiteFile;

    /**
     * @param name pkg.Class#method, with [n] after it for one of many invocations
     * @param id selects it again
     * @param entry the class that runs it
     * @param ordered whether it may count on the tests that its class runs before it
     * @param suiteFile the TestNG suite that it ran in, or null
     */
    public TestName(String name, String id, String entry, boolean ordered, String suiteFile) {
        this.name = name;
        this.id = id;
        this.entry = entry;
        this.ordered = ordered;
        this.suiteFile = suiteFile;
    }

    /** A test of JUnit 3 or 4, whose name selects it. */
    public static TestName of(String name, String entry) {
        return new TestName(name, name, entry, declaresOrder(entry), null);
    }

    /** The project's class of this name, or null. */
    public static Class<?> load(String className) {
        for (ClassLoader loader : new ClassLoader[] {
            Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader()}) {
            try {
                return Class.forName(className, false, loader);
            } catch (ClassNotFoundException | LinkageError e) {
                continue;
            }
        }
        return null;
    }

    public static boolean declaresOrder(String className) {
        Class<?> type = load(className);
        try {
            return type != null && ORDERED.get(type);
        } catch (LinkageError e) {
            return false;
        }
    }

    public String name() {
        return name;
    }

    public String className() {
        return name.substring(0, name.indexOf('#'));
    }

    public String id() {
        return id;
    }

    public String entry() {
        return entry;
    }

    public boolean isOrdered() {
        return ordered;
    }

    public String suiteFile() {
        return suiteFile;
    }
}
