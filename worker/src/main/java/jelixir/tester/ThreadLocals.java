package jelixir.tester;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/** The current thread's thread-local values. Mocking libraries leave half-made stubs there when a test throws. */
final class ThreadLocals {
    static final Object ABSENT = new Object();

    private static final Field[] MAPS = {
        Fields.named("java.lang.Thread", "threadLocals"), Fields.named("java.lang.Thread", "inheritableThreadLocals")};
    private static final Field TABLE = Fields.named("java.lang.ThreadLocal$ThreadLocalMap", "table");
    private static final Field VALUE = Fields.named("java.lang.ThreadLocal$ThreadLocalMap$Entry", "value");

    private ThreadLocals() {
    }

    /** The value or ABSENT; unlike get, it does not make an initial value. */
    static Object peek(ThreadLocal<?> local) {
        for (Reference<?> entry : entries()) {
            if (entry.get() == local) {
                return Fields.get(VALUE, entry);
            }
        }
        return ABSENT;
    }

    /** Spares the JDK's own, which hold native buffers. */
    static void clear() {
        for (Reference<?> entry : entries()) {
            ThreadLocal<?> local = (ThreadLocal<?>) entry.get();
            if (local != null && (local.getClass().getClassLoader() != null
                    || local.getClass().getName().startsWith("java.lang."))) {
                local.remove();
            }
        }
    }

    private static List<Reference<?>> entries() {
        List<Reference<?>> entries = new ArrayList<>();
        for (Field field : MAPS) {
            Object map = Fields.get(field, Thread.currentThread());
            for (Object entry : map == null ? new Object[0] : (Object[]) Fields.get(TABLE, map)) {
                if (entry != null) {
                    entries.add((Reference<?>) entry);
                }
            }
        }
        return entries;
    }
}
