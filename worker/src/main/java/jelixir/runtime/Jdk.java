package jelixir.runtime;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** What Java 8 lacks. Modules are reached by reflection, where there are any. */
public final class Jdk {
    private static final int BUFFER_BYTES = 8192;
    private static final ClassLoader EXTENSIONS = ClassLoader.getSystemClassLoader().getParent();
    /** These are all null on Java 8. */
    private static final Method GET_MODULE = find(Class.class, "getModule");
    private static final Class<?> MODULE = GET_MODULE == null ? null : GET_MODULE.getReturnType();
    private static final Method IS_NAMED = find(MODULE, "isNamed");
    private static final Method IS_OPEN = find(MODULE, "isOpen", String.class, MODULE);
    private static final Method GET_MODULE_NAME = find(StackTraceElement.class, "getModuleName");
    private static final Method REDEFINE_MODULE = find(Instrumentation.class, "redefineModule",
            MODULE, Set.class, Map.class, Map.class, Set.class, Map.class);

    private Jdk() {
    }

    /** Whether the class is the JDK's, and not from the class path. */
    public static boolean owns(Class<?> type) {
        if (MODULE == null) {
            return type.getClassLoader() == null || type.getClassLoader() == EXTENSIONS;
        }
        return (Boolean) call(IS_NAMED, call(GET_MODULE, type));
    }

    public static boolean owns(StackTraceElement frame) {
        if (MODULE == null) {
            String name = frame.getClassName().replaceFirst("\\$\\$Lambda.*", "");
            return name.startsWith("sun.reflect.") || EXTENSIONS.getResource(name.replace('.', '/') + ".class") != null;
        }
        return call(GET_MODULE_NAME, frame) != null;
    }

    /** Opens the package of `type` to the module of `reader`. The JVM must have the agent. */
    public static void open(Class<?> type, Class<?> reader) {
        if (MODULE == null) {
            return;
        }
        Object module = call(GET_MODULE, type);
        Object other = call(GET_MODULE, reader);
        String name = type.getName().substring(0, Math.max(type.getName().lastIndexOf('.'), 0));
        if (!(Boolean) call(IS_OPEN, module, name, other)) {
            call(REDEFINE_MODULE, Boot.instrumentation(), module, Collections.emptySet(), Collections.emptyMap(),
                    Collections.singletonMap(name, Collections.singleton(other)), Collections.emptySet(),
                    Collections.emptyMap());
        }
    }

    /** Files.readAllBytes would fail on a thread that was interrupted. */
    public static byte[] readAll(File file) throws IOException {
        try (InputStream in = new FileInputStream(file)) {
            return readAll(in);
        }
    }

    public static byte[] readAll(InputStream in) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            all.write(buffer, 0, count);
        }
        return all.toByteArray();
    }

    private static Method find(Class<?> type, String name, Class<?>... parameters) {
        try {
            return type == null ? null : type.getMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    private static Object call(Method method, Object receiver, Object... arguments) {
        try {
            return method.invoke(receiver, arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
