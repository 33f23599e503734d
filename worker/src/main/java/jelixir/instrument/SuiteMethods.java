package jelixir.instrument;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Recognises the JUnit 3 suite() method that only says what JUnit would do without it. */
public final class SuiteMethods {
    private static final Map<String, Boolean> KNOWN = new HashMap<>();

    private SuiteMethods() {
    }

    public static boolean onlyListsItsClass(Class<?> type) {
        Boolean known = KNOWN.get(type.getName());
        if (known == null) {
            known = read(Type.getInternalName(type));
            KNOWN.put(type.getName(), known);
        }
        return known;
    }

    private static boolean read(String name) {
        ClassNode type = new ClassNode();
        try (InputStream file = ClassLoader.getSystemResourceAsStream(name + ".class")) {
            new ClassReader(file).accept(type, ClassReader.SKIP_DEBUG);
        } catch (IOException e) {
            return false;
        }
        for (MethodNode method : type.methods) {
            if (method.name.equals("suite") && method.desc.startsWith("()")) {
                return onlyLists(method, name);
            }
        }
        return false;
    }

    private static boolean onlyLists(MethodNode suite, String name) {
        for (AbstractInsnNode instruction : suite.instructions) {
            int opcode = instruction.getOpcode();
            MethodInsnNode call = Rewriter.asCall(instruction);
            Object constant = instruction instanceof LdcInsnNode ? ((LdcInsnNode) instruction).cst : null;
            boolean plain = opcode == Opcodes.NEW || opcode == Opcodes.DUP || opcode == Opcodes.ALOAD
                    || opcode == Opcodes.ASTORE || opcode == Opcodes.ARETURN
                    || call != null && call.owner.equals("junit/framework/TestSuite")
                    || constant instanceof String || Type.getObjectType(name).equals(constant);
            if (!plain) {
                return false;
            }
        }
        return true;
    }
}
