package jelixir.instrument;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes methods of the JDK and of libraries call Guard.trip as they start. They are not instrumented otherwise,
 * so a run that is lost in them could only be stopped with its JVM.
 */
public final class Tripwires implements ClassFileTransformer {
    private final Instrumentation instrumentation;
    private final Map<Class<?>, Set<String>> methods = new ConcurrentHashMap<>();

    public Tripwires(Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
        instrumentation.addTransformer(this, true);
    }

    /** Wires the methods of these frames, from their next call on. */
    public void lay(List<StackTraceElement> frames) {
        Set<Class<?>> changed = new HashSet<>();
        try {
            for (StackTraceElement frame : frames) {
                if (!frame.isNativeMethod() && !frame.getClassName().contains("/")) {
                    Class<?> type = Class.forName(frame.getClassName(), false, ClassLoader.getSystemClassLoader());
                    methods.putIfAbsent(type, ConcurrentHashMap.newKeySet());
                    if (methods.get(type).add(frame.getMethodName())) {
                        changed.add(type);
                    }
                }
            }
            instrumentation.retransformClasses(changed.toArray(new Class<?>[0]));
        } catch (ClassNotFoundException | UnmodifiableClassException | LinkageError e) {
            // The run then costs its JVM.
            return;
        }
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> type, ProtectionDomain domain, byte[] bytes) {
        Set<String> names = type == null ? null : methods.get(type);
        return names == null ? null : new Wiring(names).rewrite(bytes);
    }

    private static final class Wiring extends Rewriter {
        private final Set<String> names;

        Wiring(Set<String> names) {
            this.names = names;
        }

        @Override
        void begin(ClassNode type) {
            // Only methods change.
        }

        @Override
        void rewrite(MethodNode method) {
            if (names.contains(method.name)) {
                method.instructions.insert(call(GUARD, "trip", "()V"));
            }
        }
    }
}
