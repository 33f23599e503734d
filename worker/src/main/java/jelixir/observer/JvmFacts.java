package jelixir.observer;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** What it takes to start a JVM like this one. */
final class JvmFacts {
    private final Map<Object, Object> atStart = new HashMap<>(System.getProperties());
    private final JsonObject properties = new JsonObject();
    private boolean noted;

    /** Takes the properties that the build has set since the start, before any test can set its own. */
    synchronized void noteProperties() {
        if (noted) {
            return;
        }
        noted = true;
        for (String name : System.getProperties().stringPropertyNames()) {
            if (!System.getProperty(name).equals(atStart.get(name))) {
                properties.put(name, System.getProperty(name));
            }
        }
    }

    /** JUnit takes a configuration parameter from a system property too. */
    synchronized void configure(Object name, Object value) {
        properties.put(String.valueOf(name), String.valueOf(value));
    }

    /** `testClass` may be null. */
    synchronized JsonObject describe(Class<?> testClass) {
        JsonObject jvm = new JsonObject();
        JsonArray arguments = new JsonArray(ManagementFactory.getRuntimeMXBean().getInputArguments());
        jvm.put("home", System.getProperty("java.home"));
        jvm.put("folder", String.valueOf(atStart.get("user.dir")));
        jvm.put("arguments", arguments);
        jvm.put("assertions", testClass != null && testClass.desiredAssertionStatus());
        jvm.put("properties", properties);
        jvm.put("environment", new JsonObject(System.getenv()));
        jvm.put("classpath", new JsonArray(classpath(arguments, testClass)));
        return jvm;
    }

    /** Modules go onto it too, for our own JVMs have no module path. */
    private Set<String> classpath(JsonArray arguments, Class<?> testClass) {
        Set<String> entries = new LinkedHashSet<>();
        for (Object argument : arguments) {
            if (((String) argument).startsWith("--patch-module=")) {
                addPath(entries, ((String) argument).split("=", 3)[2]);
            } else if (((String) argument).startsWith("--module-path=")) {
                addPath(entries, ((String) argument).split("=", 2)[1]);
            }
        }
        ClassLoader loader = testClass == null ? null : testClass.getClassLoader();
        for (; loader != null && loader != ClassLoader.getSystemClassLoader(); loader = loader.getParent()) {
            addEntriesOf(loader, entries);
        }
        addPath(entries, System.getProperty("java.class.path", ""));
        addPath(entries, String.valueOf(atStart.get("java.class.path")));
        return entries;
    }

    private static void addEntriesOf(ClassLoader loader, Set<String> entries) {
        if (loader instanceof URLClassLoader) {
            for (URL url : ((URLClassLoader) loader).getURLs()) {
                addPath(entries, ProjectClasses.pathOf(url));
            }
            return;
        }
        try {
            addPath(entries, (String) loader.getClass().getMethod("getClasspath").invoke(loader));
        } catch (ReflectiveOperationException | ClassCastException e) {
            // Only Ant's loader says it so. Others, such as Quarkus's, build on the class path.
            return;
        }
    }

    private static void addPath(Set<String> entries, String path) {
        for (String entry : path.split(File.pathSeparator)) {
            File file = new File(entry).getAbsoluteFile();
            if (!entry.isEmpty() && !addPointedTo(file, entries)) {
                entries.add(file.toPath().normalize().toString());
            }
        }
    }

    /** A build may hand over a long class path as the manifest of a jar, which it then deletes. */
    private static boolean addPointedTo(File file, Set<String> entries) {
        if (!file.isFile() || !file.getName().matches("(surefirebooter|classpath|pathing).*\\.jar")) {
            return false;
        }
        try (JarFile jar = new JarFile(file)) {
            Manifest manifest = jar.getManifest();
            String path = manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            for (String entry : path == null ? new String[0] : path.trim().split(" +")) {
                addPath(entries, file.toURI().resolve(entry).getPath());
            }
            return path != null;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
