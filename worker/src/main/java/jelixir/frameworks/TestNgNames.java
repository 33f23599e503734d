package jelixir.frameworks;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.Map;
import org.testng.ITestResult;

/** Names the tests of one TestNG run. A factory's objects come in no fixed order, so they share their names. */
public final class TestNgNames {
    private final Map<Object, Names> byInstance = new IdentityHashMap<>();

    public static String className(ITestResult result) {
        return result.getTestClass().getRealClass().getName();
    }

    public synchronized TestName next(ITestResult result, String suiteFile) {
        String className = className(result);
        String name = className + "#" + result.getMethod().getMethodName();
        if (result.getParameters().length > 0) {
            byInstance.putIfAbsent(result.getInstance(), new Names());
            name = byInstance.get(result.getInstance()).next(className, result.getMethod().getMethodName() + "[");
        }
        boolean ordered = result.getMethod().getPriority() != 0 || hasState(result.getTestClass().getRealClass());
        return new TestName(name, name, className, ordered, suiteFile);
    }

    /** TestNG runs all the methods of a class on one object. */
    private static boolean hasState(Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                return true;
            }
        }
        return false;
    }
}
