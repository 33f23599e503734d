package jelixir.instrument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds code to a class file. It has no local, so the stack map frames hold as they are. */
abstract class Rewriter {
    static final String GUARD = "jelixir/runtime/Guard";
    static final String HOOKS = "jelixir/runtime/Hooks";

    private static final int EXTRA_STACK = 4;
    private static final int MAJOR_VERSION_AT = 7;

    /** Called before the methods, again each time that one proved too large. */
    abstract void begin(ClassNode type);

    abstract void rewrite(MethodNode method);

    /** A method that would pass the JVM's size limit stays as it is. */
    final byte[] rewrite(byte[] original) {
        Set<String> tooLarge = new HashSet<>();
        while (true) {
            ClassReader reader = new ClassReader(original);
            ClassNode type = new ClassNode();
            reader.accept(type, 0);
            begin(type);
            for (MethodNode method : type.methods) {
                if (method.instructions.size() > 0 && !tooLarge.contains(method.name + method.desc)) {
                    method.maxStack += EXTRA_STACK;
                    rewrite(method);
                }
            }
            try {
                ClassWriter writer = new ClassWriter(reader, 0);
                type.accept(writer);
                return writer.toByteArray();
            } catch (MethodTooLargeException e) {
                if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
                    return original;
                }
            } catch (ClassTooLargeException e) {
                return original;
            }
        }
    }

    /** For a class of a JDK that may be newer than ASM, and that is known to use nothing new. */
    final byte[] rewriteAnyVersion(byte[] original) {
        byte[] known = original.clone();
        known[MAJOR_VERSION_AT] = (byte) Math.min(original[MAJOR_VERSION_AT], Opcodes.V17);
        byte[] rewritten = rewrite(known);
        rewritten[MAJOR_VERSION_AT] = original[MAJOR_VERSION_AT];
        return rewritten;
    }

    static MethodInsnNode call(String owner, String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    }

    /** Null if the instruction is no call. */
    static MethodInsnNode asCall(AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode ? (MethodInsnNode) instruction : null;
    }

    /** Calls the method before each backward jump. */
    static void callInLoops(MethodNode method, String owner, String name) {
        Set<LabelNode> passed = new HashSet<>();
        List<AbstractInsnNode> backward = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LabelNode) {
                passed.add((LabelNode) instruction);
            } else if (instruction instanceof JumpInsnNode && passed.contains(((JumpInsnNode) instruction).label)
                    && !leadsToNextProbe(instruction)) {
                backward.add(instruction);
            }
        }
        for (AbstractInsnNode jump : backward) {
            method.instructions.insertBefore(jump, call(owner, name, "()V"));
        }
    }

    /** The loop over the watches of an equivalence class is none of the project's, and always ends. */
    private static boolean leadsToNextProbe(AbstractInsnNode jump) {
        MethodInsnNode call = asCall(jump.getPrevious().getPrevious());
        return call != null && call.name.equals("$next") && call.owner.equals("jelixir/runtime/Watches");
    }

    static void redirectExits(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            MethodInsnNode call = asCall(instruction);
            if (call != null && (call.name.equals("exit") || call.name.equals("halt"))
                    && (call.owner.equals("java/lang/System") || call.owner.equals("java/lang/Runtime"))) {
                call.desc = call.getOpcode() == Opcodes.INVOKESTATIC ? "(I)V" : "(Ljava/lang/Runtime;I)V";
                call.setOpcode(Opcodes.INVOKESTATIC);
                call.owner = GUARD;
                call.name = "exit";
            }
        }
    }
}
