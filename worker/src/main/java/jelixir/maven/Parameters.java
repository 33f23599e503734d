package jelixir.maven;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The parameters of a configured mojo, which Maven has put in its fields with all defaults applied. */
final class Parameters {
    private final Object mojo;
    private final Map<String, Field> fields = new HashMap<>();

    Parameters(Object given) throws ReflectiveOperationException {
        mojo = unwrap(given);
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && open(field)) {
                    fields.putIfAbsent(field.getName(), field);
                }
            }
        }
    }

    /** Maven 4 hands a listener a wrapper for a mojo of its new API. */
    private static Object unwrap(Object mojo) throws ReflectiveOperationException {
        if (mojo.getClass().getSimpleName().equals("MojoWrapper")) {
            for (Field field : mojo.getClass().getDeclaredFields()) {
                if (field.getType().getSimpleName().equals("Mojo") && open(field)) {
                    return field.get(mojo);
                }
            }
        }
        return mojo;
    }

    private static boolean open(Field field) {
        try {
            field.setAccessible(true);
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** Null if this version of the plugin has no such parameter. */
    Object get(String name) throws ReflectiveOperationException {
        return fields.containsKey(name) ? fields.get(name).get(mojo) : null;
    }

    void set(String name, Object value) throws ReflectiveOperationException {
        if (fields.containsKey(name)) {
            fields.get(name).set(mojo, value);
        }
    }

    /** Null if this version of the plugin has no such method. */
    Object call(String name) throws ReflectiveOperationException {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name) && method.getParameterCount() == 0) {
                    method.setAccessible(true);
                    return method.invoke(mojo);
                }
            }
        }
        return null;
    }

    JsonObject toJson() throws ReflectiveOperationException {
        JsonObject all = new JsonObject();
        for (String name : fields.keySet()) {
            all.put(name, toJson(get(name)));
        }
        return all;
    }

    /** Plain data as JSON; anything else is null. */
    static Object toJson(Object value) {
        if (value instanceof String || value instanceof Boolean) {
            return value;
        } else if (value instanceof File) {
            return ((File) value).getAbsolutePath();
        } else if (value instanceof Path) {
            return ((Path) value).toAbsolutePath().toString();
        } else if (value instanceof Object[]) {
            return toJson(Arrays.asList((Object[]) value));
        } else if (value instanceof Collection) {
            return new JsonArray(((Collection<?>) value).stream().map(Parameters::toJson).collect(Collectors.toList()));
        } else if (value instanceof Map) {
            JsonObject object = new JsonObject();
            ((Map<?, ?>) value).forEach((key, item) -> object.put(String.valueOf(key), toJson(item)));
            return object;
        }
        return null;
    }
}
