package jelixir.frameworks;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.testng.SkipException;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/**
 * Runs a TestNG test by reflection, where nothing could tell the difference: no listener, factory, dependency, time
 * limit or expected exception, and one set-up method of each kind. TestNG itself reads the whole class anew for each
 * run, and runs all the rows of a data provider.
 */
final class DirectTestNg implements Runner {
    private static final String API = "org.testng.annotations.";
    private static final List<String> LIFECYCLE =
            Arrays.asList("BeforeClass", "BeforeMethod", "AfterMethod", "AfterClass");
    private static final List<String> KNOWN_ATTRIBUTES =
            Arrays.asList("description", "groups", "priority", "alwaysRun", "dataProvider", "name");
    private static final String TEST = "Test";
    private static final String PROVIDER = "DataProvider";
    private static final boolean CONFIGURED = Frameworks.isPresent("META-INF/services/org.testng.ITestNGListener");
    /** By test: the names of its methods, by role. Null for one that needs TestNG. */
    private static final Map<String, Map<String, String>> PLANS = new HashMap<>();

    private final Class<?> type;
    private final String name;
    private final int row;
    private final Map<String, Method> methods = new HashMap<>();

    private DirectTestNg(Class<?> type, String name, Map<String, String> plan) {
        this.type = type;
        this.name = name;
        row = name.endsWith("]") ? Integer.parseInt(name.substring(name.indexOf('[') + 1, name.length() - 1)) : -1;
        for (Map.Entry<String, String> role : plan.entrySet()) {
            methods.put(role.getKey(), onlyMethod(type, role.getValue()));
        }
    }

    /** Null if the test needs TestNG. */
    static Runner of(Class<?> type, String name) throws ReflectiveOperationException {
        String prefix = type.getName() + "#";
        if (CONFIGURED || name == null || !name.startsWith(prefix)) {
            return null;
        }
        if (!PLANS.containsKey(name)) {
            PLANS.put(name, plan(type, name.substring(prefix.length()).replaceFirst("\\[\\d+]$", "")));
        }
        Map<String, String> plan = PLANS.get(name);
        return plan != null && plan.containsKey(PROVIDER) == name.endsWith("]") ? new DirectTestNg(type, name, plan)
                : null;
    }

    /** Null unless exactly one public method has that name. */
    private static Method onlyMethod(Class<?> type, String name) {
        List<Method> named = new ArrayList<>(Arrays.asList(type.getMethods()));
        named.removeIf(method -> !method.getName().equals(name));
        if (named.size() != 1) {
            return null;
        }
        named.get(0).setAccessible(true);
        return named.get(0);
    }

    private static Map<String, String> plan(Class<?> type, String testName) throws ReflectiveOperationException {
        Method test = onlyMethod(type, testName);
        if (test == null || test.isVarArgs() || !isPlain(test, TEST) || !Modifier.isPublic(type.getModifiers())
                || type.getConstructors().length != 1 || type.getConstructors()[0].getParameterCount() > 0) {
            return null;
        }
        Map<String, String> plan = new HashMap<>();
        plan.put(TEST, testName);
        String provider = test.isAnnotationPresent(Test.class) ? test.getAnnotation(Test.class).dataProvider() : "";
        for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
            if (level.getInterfaces().length > 0 || !isPlain(level, TEST)) {
                return null;
            }
            for (Method method : level.getDeclaredMethods()) {
                String role = roleOf(method, provider);
                if (role != null && !(addsRole(plan, role, method) && onlyMethod(type, method.getName()) != null)) {
                    return null;
                }
            }
        }
        boolean isProvided = plan.containsKey(PROVIDER);
        return isProvided == test.getParameterCount() > 0 && !isInjected(test) ? plan : null;
    }

    /** Null for a method that has no part in this test's run. */
    private static String roleOf(Method method, String provider) {
        DataProvider provides = method.getAnnotation(DataProvider.class);
        if (provides != null) {
            return provider.equals(provides.name().isEmpty() ? method.getName() : provides.name()) ? PROVIDER : null;
        }
        for (Annotation annotation : method.getAnnotations()) {
            String role = annotation.annotationType().getName().replace(API, "");
            if (!role.contains(".") && !role.equals(TEST) && !role.equals("Parameters")) {
                return role;
            }
        }
        return null;
    }

    private static boolean addsRole(Map<String, String> plan, String role, Method method)
            throws ReflectiveOperationException {
        boolean isKnown = role.equals(PROVIDER) ? method.getReturnType() == Object[][].class : LIFECYCLE.contains(role);
        return isKnown && method.getParameterCount() == 0 && isPlain(method, role)
                && plan.put(role, method.getName()) == null;
    }

    private static boolean isInjected(Method test) {
        for (Class<?> parameter : test.getParameterTypes()) {
            if (parameter == Method.class || parameter.getName().startsWith("org.testng.")) {
                return true;
            }
        }
        return false;
    }

    /** Whether TestNG's only annotation there is that of the role, and asks for nothing special. */
    private static boolean isPlain(AnnotatedElement element, String role) throws ReflectiveOperationException {
        for (Annotation annotation : element.getAnnotations()) {
            Class<?> kind = annotation.annotationType();
            if (kind.getName().startsWith(API) && !(kind.getName().equals(API + role) && hasDefaults(annotation))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasDefaults(Annotation annotation) throws ReflectiveOperationException {
        for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
            if (!KNOWN_ATTRIBUTES.contains(attribute.getName())
                    && !Objects.deepEquals(attribute.invoke(annotation), attribute.getDefaultValue())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void run(Listener listener) throws ReflectiveOperationException {
        try {
            Object instance = type.getConstructor().newInstance();
            call("BeforeClass", instance);
            Object[][] rows = row < 0 ? null : (Object[][]) call(PROVIDER, instance);
            if (row < 0 || row < rows.length) {
                call("BeforeMethod", instance);
                runTest(listener, instance, row < 0 ? new Object[0] : rows[row]);
                call("AfterMethod", instance);
            }
            call("AfterClass", instance);
        } catch (InvocationTargetException e) {
            listener.classFailed(e.getCause());
        }
    }

    private void runTest(Listener listener, Object instance, Object[] arguments) throws IllegalAccessException {
        listener.started(name, name);
        try {
            methods.get(TEST).invoke(instance, arguments);
            listener.finished(null);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof SkipException) {
                listener.skipped();
            } else {
                listener.finished(e.getCause());
            }
        }
    }

    private Object call(String role, Object instance) throws ReflectiveOperationException {
        return methods.containsKey(role) ? methods.get(role).invoke(instance) : null;
    }
}
