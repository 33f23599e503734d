package jelixir.instrument;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Instruments one class for judging candidates: loop turns and calls are counted, and its initialiser reports. */
public final class StepCounters extends Rewriter {
    private static final String INITIALISERS = "jelixir/runtime/Initialisers";
    private static final String INITIALISER = "<clinit>";

    private final boolean isTest;
    private String className;
    private boolean selfContained;

    /** In test code, the assertions that hold are counted too; a fluent one counts as it begins. */
    public StepCounters(boolean isTest) {
        this.isTest = isTest;
    }

    public byte[] instrument(byte[] original) {
        return rewrite(original);
    }

    /** Whether the class's initialiser uses nothing but the class itself and the JDK. */
    public boolean isSelfContained() {
        return selfContained;
    }

    @Override
    void begin(ClassNode type) {
        className = type.name.replace('/', '.');
        MethodNode initialiser = find(type, INITIALISER, "()V");
        // javac's synthetic classes hold the tables of switches over enums, which never change.
        selfContained = initialiser == null || (type.access & Opcodes.ACC_SYNTHETIC) != 0
                || staysWithin(type, initialiser);
        if (initialiser == null && hasStaticVariable(type)) {
            MethodNode empty = new MethodNode(Opcodes.ACC_STATIC, INITIALISER, "()V", null, null);
            empty.instructions.add(new InsnNode(Opcodes.RETURN));
            type.methods.add(empty);
        }
    }

    @Override
    void rewrite(MethodNode method) {
        redirectExits(method);
        if (method.name.equals(INITIALISER)) {
            reportInitialiser(method);
        } else if (callsAnything(method)) {
            method.instructions.insert(call(GUARD, "step", "()V"));
        }
        callInLoops(method, GUARD, "step");
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            MethodInsnNode call = asCall(instruction);
            if (isTest && call != null && call.name.startsWith("assert")) {
                method.instructions.insert(call, call(GUARD, "asserted", "()V"));
            }
        }
    }

    private void reportInitialiser(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() == Opcodes.RETURN) {
                method.instructions.insertBefore(instruction, new LdcInsnNode(className));
                method.instructions.insertBefore(instruction, call(INITIALISERS, "leave", "(Ljava/lang/String;)V"));
            }
        }
        method.instructions.insert(call(INITIALISERS, "enter", "()V"));
    }

    private static boolean callsAnything(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            MethodInsnNode call = asCall(instruction);
            if (call != null && !call.owner.equals("java/lang/Object")) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasStaticVariable(ClassNode type) {
        for (FieldNode field : type.fields) {
            if ((field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) == Opcodes.ACC_STATIC) {
                return true;
            }
        }
        return false;
    }

    private static MethodNode find(ClassNode type, String name, String descriptor) {
        for (MethodNode method : type.methods) {
            if (method.name.equals(name) && method.desc.equals(descriptor)) {
                return method;
            }
        }
        return null;
    }

    private static boolean staysWithin(ClassNode type, MethodNode start) {
        Set<MethodNode> seen = new HashSet<>(Collections.singleton(start));
        for (Deque<MethodNode> open = new ArrayDeque<>(seen); !open.isEmpty();) {
            for (AbstractInsnNode instruction : open.pop().instructions) {
                MethodInsnNode call = asCall(instruction);
                if (call != null && !isNeutral(call.owner)) {
                    MethodNode callee = call.owner.equals(type.name) ? find(type, call.name, call.desc) : null;
                    if (callee == null) {
                        return false;
                    } else if (seen.add(callee)) {
                        open.push(callee);
                    }
                } else if (instruction instanceof FieldInsnNode) {
                    String owner = ((FieldInsnNode) instruction).owner;
                    if (!isNeutral(owner) && !owner.equals(type.name)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static boolean isNeutral(String owner) {
        return owner.startsWith("java/") || owner.startsWith("[") || owner.startsWith("jelixir/runtime/");
    }
}
