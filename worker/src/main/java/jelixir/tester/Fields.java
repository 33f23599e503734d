package jelixir.tester;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import jelixir.runtime.Jdk;

/** Which fields hold a test's state, and access to them. */
final class Fields {
    /** The JDK's plain containers. Its other objects are immutable, or belong to the JVM as a whole. */
    private static final Pattern JDK_DATA = Pattern.compile("java\\.(text|awt\\.geom)\\..*"
            + "|java\\.util\\.concurrent\\.(atomic\\.|Concurrent|CopyOnWrite).*"
            + "|java\\.util\\.(?!Locale|Timer|Currency|ServiceLoader|\\w*ResourceBundle)[\\w$]+"
            + "|java\\.lang\\.\\w*String(Builder|Buffer)|java\\.io\\.(ByteArray|CharArray|String)\\w+"
            + "|java\\.nio\\.(Heap)?(Byte|Char)?Buffer|sun\\.util\\.calendar\\.(\\w*Date|Gregorian\\$Date)");
    /** A logger leads to the whole of its library, threads and files included. */
    private static final Pattern LOGGING =
            Pattern.compile("org\\.slf4j\\..*|ch\\.qos\\..*|org\\.apache\\.(log4j|logging)\\..*");

    /** Each Groovy class and object leads to the records of Groovy's runtime, which all class loaders share. */
    private static final Pattern GROOVY_RUNTIME = Pattern.compile("groovy\\.lang\\.\\w*MetaClass.*"
            + "|org\\.codehaus\\.groovy\\.(reflection|vmplugin|runtime\\.(callsite|metaclass))\\..*");

    private static final ClassValue<Field[]> OF_INSTANCES = new ClassValue<Field[]>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            // The JVM remembers what a loader has defined, so the loader must not forget it.
            Class<?> first = ClassLoader.class.isAssignableFrom(type) ? null : type;
            for (Class<?> level = first; level != null; level = level.getSuperclass()) {
                if (holdsData(level)) {
                    fields.addAll(declared(level, false));
                }
            }
            return fields.toArray(new Field[0]);
        }
    };

    private Fields() {
    }

    static Field[] ofInstances(Class<?> type) {
        return OF_INSTANCES.get(type);
    }

    /** Leaves out constants, and all fields of a class that names a type which is not there. */
    static List<Field> declared(Class<?> type, boolean statics) {
        List<Field> fields = new ArrayList<>();
        try {
            for (Field field : type.getDeclaredFields()) {
                boolean constant = isFinal(field) && (field.getType().isPrimitive() || field.getType() == String.class);
                if (Modifier.isStatic(field.getModifiers()) == statics && !constant) {
                    fields.add(open(field));
                }
            }
        } catch (LinkageError e) {
            fields.clear();
        }
        return fields;
    }

    static boolean isFinal(Field field) {
        return Modifier.isFinal(field.getModifiers());
    }

    /** A field of the JDK. */
    static Field named(String className, String name) {
        try {
            return open(Class.forName(className).getDeclaredField(name));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JDK has no " + className + "." + name, e);
        }
    }

    static Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    static void set(Field field, Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean holdsData(Class<?> type) {
        if (type.getClassLoader() instanceof ClassLoaderSnapshot) {
            return true;
        }
        if (type.getName().startsWith("jelixir.")) {
            return false;
        }
        return Jdk.owns(type) ? JDK_DATA.matcher(type.getName()).matches()
                : !LOGGING.matcher(type.getName()).matches() && !GROOVY_RUNTIME.matcher(type.getName()).matches();
    }

    /** Opens the package to the worker alone, so that the code under test is refused what it was before. */
    private static Field open(Field field) {
        Jdk.open(field.getDeclaringClass(), Fields.class);
        field.setAccessible(true);
        return field;
    }
}
