package jelixir.frameworks;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a Jupiter test by reflection, at a hundredth of the launcher's cost, where nothing could tell the
 * difference: no extension, parameter, inheritance or configuration, and one set-up method of each kind.
 */
final class DirectJupiter implements Runner {
    private static final String API = "org.junit.jupiter.api.";
    private static final List<String> LIFECYCLE = Arrays.asList("BeforeAll", "BeforeEach", "AfterEach", "AfterAll");
    private static final List<String> INERT = Arrays.asList("Test", "DisplayName", "Tag", "Tags");
    private static final boolean CONFIGURED = isConfigured();
    /** By test. Reading a class's annotations costs more than loading it, and it is loaded many times. */
    private static final Map<String, Map<String, String>> PLANS = new HashMap<>();

    private final Constructor<?> constructor;
    private final Method test;
    private final Map<String, Method> lifecycle = new HashMap<>();
    private final String name;
    private final String id;

    private DirectJupiter(Class<?> type, String method, Map<String, String> plan, String id)
            throws NoSuchMethodException {
        this.id = id;
        name = type.getName() + "#" + method;
        constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        test = opened(type, method);
        for (Map.Entry<String, String> role : plan.entrySet()) {
            lifecycle.put(role.getKey(), opened(type, role.getValue()));
        }
    }

    /** Null if the test needs the launcher. */
    static Runner of(String className, String id, ClassLoader loader) throws ReflectiveOperationException {
        String prefix = "[engine:junit-jupiter]/[class:" + className + "]/[method:";
        if (CONFIGURED || id == null || !id.startsWith(prefix) || !id.endsWith("()]")) {
            return null;
        }
        String method = id.substring(prefix.length(), id.length() - "()]".length());
        Class<?> type = loader.loadClass(className);
        if (!PLANS.containsKey(id)) {
            PLANS.put(id, plan(type, method));
        }
        return PLANS.get(id) == null ? null : new DirectJupiter(type, method, PLANS.get(id), id);
    }

    /** The names of the set-up and tear-down methods, by role. Null if the test needs the launcher. */
    private static Map<String, String> plan(Class<?> type, String test) throws NoSuchMethodException {
        if (!isPlain(type)) {
            return null;
        }
        Map<String, String> lifecycle = new HashMap<>();
        for (Method method : type.getDeclaredMethods()) {
            for (String role : LIFECYCLE) {
                if (Frameworks.has(method, API + role)
                        && (!isPlain(method, role) || lifecycle.put(role, method.getName()) != null)) {
                    return null;
                }
            }
        }
        return isPlain(type.getDeclaredMethod(test), "Test") ? lifecycle : null;
    }

    private static Method opened(Class<?> type, String name) throws NoSuchMethodException {
        Method method = type.getDeclaredMethod(name);
        method.setAccessible(true);
        return method;
    }

    private static boolean isConfigured() {
        for (String property : System.getProperties().stringPropertyNames()) {
            if (property.startsWith("junit.jupiter.")) {
                return true;
            }
        }
        return Frameworks.isPresent("junit-platform.properties")
                || Frameworks.isPresent("META-INF/services/org.junit.platform.launcher.LauncherSessionListener");
    }

    private static boolean isPlain(Class<?> type) {
        Constructor<?>[] constructors = type.getDeclaredConstructors();
        List<AnnotatedElement> parts = new ArrayList<>(Arrays.asList(type.getDeclaredFields()));
        parts.add(type);
        parts.add(constructors[0]);
        for (AnnotatedElement part : parts) {
            if (!hasOnlyInert(part, "")) {
                return false;
            }
        }
        return type.getSuperclass() == Object.class && type.getInterfaces().length == 0 && constructors.length == 1
                && constructors[0].getParameterCount() == 0;
    }

    private static boolean isPlain(Method method, String role) {
        return method.getParameterCount() == 0 && Modifier.isStatic(method.getModifiers()) == role.endsWith("All")
                && hasOnlyInert(method, role);
    }

    private static boolean hasOnlyInert(AnnotatedElement element, String role) {
        for (Annotation annotation : element.getAnnotations()) {
            String simple = annotation.annotationType().getName().replace(API, "");
            if (!INERT.contains(simple) && !simple.equals(role)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void run(Listener listener) throws ReflectiveOperationException {
        Throwable classFailure = call(lifecycle.get("BeforeAll"), null, null);
        if (classFailure == null) {
            listener.started(name, id);
            listener.finished(runTest());
        }
        classFailure = call(lifecycle.get("AfterAll"), null, classFailure);
        if (classFailure != null) {
            listener.classFailed(classFailure);
        }
    }

    private Throwable runTest() throws ReflectiveOperationException {
        Object instance;
        try {
            instance = constructor.newInstance();
        } catch (InvocationTargetException e) {
            return e.getCause();
        }
        Throwable failure = call(lifecycle.get("BeforeEach"), instance, null);
        if (failure == null) {
            failure = call(test, instance, null);
        }
        return call(lifecycle.get("AfterEach"), instance, failure);
    }

    /** The earlier failure, or else that of the method, which may be null. */
    private static Throwable call(Method method, Object instance, Throwable earlier) throws IllegalAccessException {
        try {
            if (method != null) {
                method.invoke(instance);
            }
            return earlier;
        } catch (InvocationTargetException e) {
            return earlier != null ? earlier : e.getCause();
        }
    }
}
