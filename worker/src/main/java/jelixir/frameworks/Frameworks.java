package jelixir.frameworks;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Chooses the framework that runs a class, among those on the project's class path. */
public final class Frameworks {
    private static final boolean PLATFORM = isPresent("org/junit/platform/launcher/Launcher.class");
    private static final boolean TESTNG = isPresent("org/testng/TestNG.class");
    private static final boolean JUNIT4 = isPresent("org/junit/runner/Request.class");
    private static final boolean JUNIT3 = isPresent("junit/framework/TestCase.class");

    private Frameworks() {
    }

    /** A class that holds no tests gives a runner that reports nothing. */
    public static Runner prepare(Selection selection, ClassLoader loader) throws Throwable {
        if (selection.hasUniqueIds()) {
            return new Platform(null, selection, loader);
        }
        Class<?> type = Class.forName(selection.entry(), false, loader);
        if (PLATFORM && selection.only() == null && !runsWithoutPlatform(type)) {
            return new Platform(type, selection, loader);
        }
        if (Modifier.isAbstract(type.getModifiers()) && !(JUNIT3 && JUnit3.suiteMethod(type) != null)) {
            return new Nothing();
        }
        if (selection.suiteFile() != null || isTestNg(type)) {
            return new TestNg(type, selection);
        }
        if (JUNIT3 && !has(type, "org.junit.runner.RunWith") && JUnit3.accepts(type)) {
            return new JUnit3(type, selection);
        }
        return JUNIT4 && isJUnit4(type) ? new JUnit4(type, selection) : new Nothing();
    }

    /** As {@link #prepare}, for a test that will be run thousands of times. */
    public static Runner prepareQuick(Selection selection, ClassLoader loader) throws Throwable {
        Runner direct = PLATFORM ? DirectJupiter.of(selection.entry(), selection.lone(), loader) : null;
        if (direct == null && TESTNG && selection.suiteFile() == null && !selection.hasUniqueIds()) {
            Class<?> type = Class.forName(selection.entry(), false, loader);
            direct = isTestNg(type) ? DirectTestNg.of(type, selection.lone()) : null;
        }
        return direct != null ? direct : prepare(selection, loader);
    }

    /** An engine would only pass such a class on to its framework, at many times the cost. */
    private static boolean runsWithoutPlatform(Class<?> type) {
        return (JUNIT4 && isJUnit4(type) || JUNIT3 && JUnit3.accepts(type) || isTestNg(type))
                && !uses(type, "org.junit.jupiter.api.Test");
    }

    private static boolean isTestNg(Class<?> type) {
        return TESTNG && uses(type, "org.testng.annotations.Test");
    }

    private static boolean isJUnit4(Class<?> type) {
        return has(type, "org.junit.runner.RunWith") || uses(type, "org.junit.Test");
    }

    private static boolean uses(Class<?> type, String annotation) {
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            for (Method method : level.getDeclaredMethods()) {
                if (has(method, annotation)) {
                    return true;
                }
            }
        }
        return has(type, annotation);
    }

    static boolean has(AnnotatedElement element, String annotation) {
        for (Annotation present : element.getAnnotations()) {
            if (present.annotationType().getName().equals(annotation)) {
                return true;
            }
        }
        return false;
    }

    static boolean isPresent(String resource) {
        return ClassLoader.getSystemResource(resource) != null;
    }

    private static final class Nothing implements Runner {
        @Override
        public void run(Listener listener) {
            // There is no test to report.
        }
    }
}
